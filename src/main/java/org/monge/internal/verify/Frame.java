package org.monge.internal.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.monge.array.Shape;

/**
 * Shows the alive indices as seen from a pivot.
 *
 * <p>A <i>tuple</i> is a rank on each axis: 0 for the pivot's index, and 1, 2, ... for the other
 * alive ones. A set of axes is a bit mask. Its <i>box</i> is the tuples that differ from the pivot
 * on just those axes.
 */
final class Frame {
  final long pivot;
  final int axes;

  /** This is the set of all axes. */
  final int all;

  /** By axis and rank, this is how far that index moves a cell's number from the pivot's. */
  private final long[][] moves;

  private final Map<Integer, long[]> boxes = new HashMap<>();

  /** Ranks follow the lists of alive indices, which hold the pivot's. */
  Frame(Shape shape, int[][] alive, long pivot) {
    this.pivot = pivot;
    this.axes = shape.axes();
    this.all = (1 << axes) - 1;
    this.moves = new long[axes][];
    for (int k = 0; k < axes; k++) {
      int own = shape.index(pivot, k);
      int rank = 1;
      moves[k] = new long[alive[k].length];
      for (int index : alive[k]) {
        if (index != own) {
          moves[k][rank++] = (index - own) * shape.longStride(k);
        }
      }
    }
  }

  /** Returns the most tuples that a covering can have. */
  int mostTuples() {
    return Arrays.stream(moves).mapToInt(axis -> axis.length).reduce(axes, Math::min);
  }

  long cell(int[] tuple) {
    return pivot + move(tuple, all);
  }

  /** Returns how far a tuple's indices on some axes move a cell's number. */
  long move(int[] tuple, int set) {
    long move = 0;
    for (int k = 0; k < axes; k++) {
      move += (set >> k & 1) * moves[k][tuple[k]];
    }
    return move;
  }

  /** Returns the move of each tuple in a box, with the last axis running fastest. */
  long[] box(int set) {
    long[] box = boxes.get(set);
    if (box == null) {
      box = new long[] {0};
      if (set != 0) {
        int k = Integer.numberOfTrailingZeros(set);
        long[] rest = box(set & (set - 1));
        box = new long[(moves[k].length - 1) * rest.length];
        for (int i = 0; i < box.length; i++) {
          box[i] = moves[k][1 + i / rest.length] + rest[i % rest.length];
        }
      }
      boxes.put(set, box);
    }
    return box;
  }

  /** Returns the tuple at a place in a box. */
  int[] tuple(int set, int place) {
    int[] tuple = new int[axes];
    for (int k = axes - 1; k >= 0; k--) {
      if ((set >> k & 1) == 1) {
        tuple[k] = 1 + place % (moves[k].length - 1);
        place /= moves[k].length - 1;
      }
    }
    return tuple;
  }

  /** Returns the place in a box of a tuple's indices on its axes. */
  int place(int set, int[] tuple) {
    int place = 0;
    for (int k = 0; k < axes; k++) {
      if ((set >> k & 1) == 1) {
        place = place * (moves[k].length - 1) + tuple[k] - 1;
      }
    }
    return place;
  }
}
