package org.monge.internal.peel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.monge.internal.peel.alive.Alive;

/**
 * Holds the path of the search: the pivots peeled so far, and the bans in force.
 *
 * <p>The last pivots may be <em>pending</em>: proposed, but not yet checked in full. A ban is the
 * fact that no valid diagonal of the alive indices holds a cell. It stays true deeper down, since a
 * valid pivot could head any diagonal of the rest.
 */
final class Trail {
  /**
   * Represents a peeled pivot, the number of bans before it, and the place of its step in the
   * proof.
   */
  record Frame(long pivot, int bans, int step) {}

  final Alive alive;
  final List<Frame> frames = new ArrayList<>();

  /** Each ban is a box, with a set of indices for every axis. */
  final List<BitSet[]> bans = new ArrayList<>();

  /** These are the frames whose pivots a job has shown to be forced. Others may be so too. */
  final BitSet forced = new BitSet();

  int confirmed;

  Trail(Alive alive) {
    this.alive = alive;
  }

  int depth() {
    return frames.size();
  }

  int pending() {
    return frames.size() - confirmed;
  }

  /** Returns the pivots of the frames in a range. */
  long[] pivots(int from, int to) {
    return frames.subList(from, to).stream().mapToLong(Frame::pivot).toArray();
  }

  long lastPivot() {
    return frames.get(frames.size() - 1).pivot();
  }

  /** Peels a pivot whose step has the given place in the proof. */
  void push(long pivot, int step) {
    push(new Frame(pivot, bans.size(), step));
  }

  void push(Frame frame) {
    frames.add(frame);
    alive.peel(frame.pivot());
  }

  /** Undoes the last peel, and the bans made since. */
  Frame pop() {
    Frame frame = frames.remove(frames.size() - 1);
    alive.restore(frame.pivot());
    forced.clear(frames.size());
    bans.subList(frame.bans(), bans.size()).clear();
    confirmed = Math.min(confirmed, frames.size());
    return frame;
  }

  /** Bans a cell, and those that have a copy of its index in place of any of them. */
  void ban(long cell, List<List<Integer>> copies) {
    BitSet[] box = new BitSet[copies.size()];
    for (int k = 0; k < box.length; k++) {
      box[k] = new BitSet();
      box[k].set(alive.shape().index(cell, k));
      for (int index : copies.get(k)) {
        box[k].set(index);
      }
    }
    bans.add(box);
  }

  boolean isBanned(long cell) {
    if (bans.isEmpty()) {
      return false;
    }
    int[] indices = alive.shape().indices(cell);
    for (int i = bans.size() - 1; i >= 0; i--) {
      BitSet[] box = bans.get(i);
      int k = 0;
      while (k < box.length && box[k].get(indices[k])) {
        k++;
      }
      if (k == box.length) {
        return true;
      }
    }
    return false;
  }
}
