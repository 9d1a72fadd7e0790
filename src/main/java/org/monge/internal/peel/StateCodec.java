package org.monge.internal.peel;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.monge.internal.array.Label;
import org.monge.internal.certificate.Step;

/**
 * A {@link State} in format version 1: big-endian numbers, and lists with their length first. It
 * holds original indices only, so no heuristic of the search is part of the format.
 */
final class StateCodec {
  private static final int FORCED = 0;
  private static final int SAFE = 1;
  private static final int BRANCH = 2;
  private static final int REFERENCE = 3;
  private static final int LEAF = 4;

  private StateCodec() {}

  static void write(DataOutputStream out, State state) throws IOException {
    Trail trail = state.trail;
    out.writeInt(trail.depth());
    for (Trail.Frame frame : trail.frames) {
      writeCell(out, frame.pivot());
      out.writeInt(frame.bans());
      out.writeInt(frame.step());
    }
    out.writeInt(trail.confirmed);
    out.writeInt(trail.bans.size());
    for (BitSet[] box : trail.bans) {
      for (BitSet indices : box) {
        writeLongs(out, indices.toLongArray());
      }
    }
    out.writeInt(state.failed.keys.size());
    for (BitSet key : state.failed.keys) {
      writeLongs(out, key.toLongArray());
    }
    out.writeBoolean(state.failing);
    out.writeBoolean(state.deadEnd != null);
    if (state.deadEnd != null) {
      writeInts(out, Arrays.stream(state.deadEnd).boxed().toList());
    }
    writeLongs(out, state.indegrees);
    writeInts(out, state.applied);
    State.Unfinished unfinished = state.unfinished;
    out.writeBoolean(unfinished != null);
    if (unfinished != null) {
      out.writeUTF(unfinished.identity());
      out.writeInt(unfinished.pieces());
      out.writeInt(unfinished.done());
      writeLongs(out, unfinished.result());
    }
    List<Step> proof = state.proof.steps();
    out.writeBoolean(proof != null);
    if (proof != null) {
      out.writeInt(proof.size());
      for (Step step : proof) {
        writeStep(out, step);
      }
    }
  }

  static void read(DataInputStream in, State state) throws IOException {
    Trail trail = state.trail;
    int axes = trail.alive.shape().axes();
    for (int left = in.readInt(); left > 0; left--) {
      Trail.Frame frame = new Trail.Frame(in.readInt(), in.readInt(), in.readInt());
      if (frame.pivot() < 0
          || frame.pivot() >= trail.alive.shape().cells()
          || !trail.alive.holds(frame.pivot())) {
        throw new IOException("it peels a cell that is not there");
      }
      trail.push(frame);
    }
    trail.confirmed = in.readInt();
    for (int left = in.readInt(); left > 0; left--) {
      BitSet[] box = new BitSet[axes];
      for (int k = 0; k < axes; k++) {
        box[k] = BitSet.valueOf(readLongs(in));
      }
      trail.bans.add(box);
    }
    for (int left = in.readInt(); left > 0; left--) {
      state.failed.keys.add(BitSet.valueOf(readLongs(in)));
    }
    state.failing = in.readBoolean();
    state.deadEnd = in.readBoolean() ? readCells(in) : null;
    state.indegrees = readLongs(in);
    Arrays.stream(readCells(in)).forEach(state.applied::add);
    state.unfinished =
        in.readBoolean()
            ? new State.Unfinished(in.readUTF(), in.readInt(), in.readInt(), readLongs(in))
            : null;
    List<Step> proof = in.readBoolean() ? new ArrayList<>() : null;
    if (proof != null) {
      for (int left = in.readInt(); left > 0; left--) {
        proof.add(readStep(in, axes));
      }
    }
    state.proof = new ProofLog(proof);
  }

  private static void writeStep(DataOutputStream out, Step step) throws IOException {
    if (step instanceof Step.Forced forced) {
      out.writeByte(FORCED);
      writeCell(out, forced.pivot());
    } else if (step instanceof Step.Safe safe) {
      out.writeByte(SAFE);
      writeCell(out, safe.pivot());
    } else if (step instanceof Step.Branch branch) {
      out.writeByte(BRANCH);
      writeCell(out, branch.pivot());
      for (List<Integer> copies : branch.copies()) {
        writeInts(out, copies);
      }
    } else if (step instanceof Step.Leaf leaf) {
      out.writeByte(LEAF);
      writeInts(out, leaf.corners());
      out.writeInt(leaf.labels().size());
      for (Label label : leaf.labels()) {
        writeCell(out, label.pivot());
        writeInts(out, Arrays.stream(label.covering()).boxed().toList());
      }
    } else {
      out.writeByte(REFERENCE);
    }
  }

  private static Step readStep(DataInputStream in, int axes) throws IOException {
    return switch (in.readByte()) {
      case FORCED -> new Step.Forced(in.readInt());
      case SAFE -> new Step.Safe(in.readInt());
      case REFERENCE -> new Step.Reference();
      case BRANCH -> {
        int pivot = in.readInt();
        List<List<Integer>> copies = new ArrayList<>();
        for (int k = 0; k < axes; k++) {
          copies.add(readInts(in));
        }
        yield new Step.Branch(pivot, copies);
      }
      case LEAF -> {
        List<Long> corners = Arrays.stream(readCells(in)).boxed().toList();
        List<Label> labels = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          labels.add(new Label(in.readInt(), readCells(in)));
        }
        yield new Step.Leaf(corners, labels);
      }
      default -> throw new IOException("it holds an unknown kind of step");
    };
  }

  private static void writeInts(DataOutputStream out, List<? extends Number> values)
      throws IOException {
    out.writeInt(values.size());
    for (Number value : values) {
      writeCell(out, value.longValue());
    }
  }

  /** Version 1 has 32 bits for a cell, which suffice while the proxies are held in memory. */
  private static void writeCell(DataOutputStream out, long cell) throws IOException {
    out.writeInt(Math.toIntExact(cell));
  }

  private static List<Integer> readInts(DataInputStream in) throws IOException {
    List<Integer> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(in.readInt());
    }
    return values;
  }

  private static long[] readCells(DataInputStream in) throws IOException {
    return readInts(in).stream().mapToLong(Integer::longValue).toArray();
  }

  private static void writeLongs(DataOutputStream out, long[] values) throws IOException {
    out.writeInt(values.length);
    for (long value : values) {
      out.writeLong(value);
    }
  }

  private static long[] readLongs(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available() / Long.BYTES) {
      throw new IOException("a list is longer than the file");
    }
    long[] values = new long[length];
    for (int i = 0; i < length; i++) {
      values[i] = in.readLong();
    }
    return values;
  }
}
