package org.monge.internal.peel;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.monge.array.Shape;
import org.monge.internal.array.Label;
import org.monge.internal.certificate.Step;

/**
 * Writes and reads a {@link State} in format version 1: big-endian numbers, and lists with their
 * length first. It holds original indices only, so no heuristic of the search is part of the
 * format. A cell has 32 bits, which suffice for any array whose proxies fit in memory.
 */
final class StateCodec {
  private static final List<String> STEPS =
      List.of("forced", "safe", "branch", "reference", "leaf");

  private interface ItemWriter<T> {
    void write(T item) throws IOException;
  }

  private interface ItemReader<T> {
    T read() throws IOException;
  }

  private StateCodec() {}

  static void write(DataOutputStream out, State state) throws IOException {
    Trail trail = state.trail;
    writeList(
        out, trail.frames, frame -> writeInts(out, frame.pivot(), frame.bans(), frame.step()));
    writeInts(out, trail.confirmed, trail.bans.size());
    for (BitSet[] box : trail.bans) {
      for (BitSet indices : box) {
        writeLongs(out, indices.toLongArray());
      }
    }
    writeList(out, state.failed.keys, key -> writeLongs(out, key.toLongArray()));
    out.writeBoolean(state.failing);
    out.writeBoolean(state.deadEnd != null);
    if (state.deadEnd != null) {
      writeCells(out, state.deadEnd);
    }
    writeLongs(out, state.indegrees);
    writeList(out, state.applied, cell -> writeInts(out, cell));
    State.Unfinished unfinished = state.unfinished;
    out.writeBoolean(unfinished != null);
    if (unfinished != null) {
      out.writeUTF(unfinished.identity());
      writeInts(out, unfinished.pieces(), unfinished.done());
      writeLongs(out, unfinished.result());
    }
    List<Step> proof = state.proof.steps();
    out.writeBoolean(proof != null);
    if (proof != null) {
      writeList(out, proof, step -> writeStep(out, step));
    }
  }

  static void read(DataInputStream in, State state) throws IOException {
    Trail trail = state.trail;
    Shape shape = trail.alive.shape();
    for (int left = in.readInt(); left > 0; left--) {
      Trail.Frame frame = new Trail.Frame(in.readInt(), in.readInt(), in.readInt());
      long pivot = frame.pivot();
      if (pivot < 0 || pivot >= shape.cellCount() || !trail.alive.holds(pivot)) {
        throw new IOException("it peels a cell that is not there");
      }
      trail.push(frame);
    }
    trail.confirmed = in.readInt();
    for (int left = in.readInt(); left > 0; left--) {
      trail.bans.add(
          read(shape.axes(), () -> BitSet.valueOf(readLongs(in))).toArray(BitSet[]::new));
    }
    state.failed.keys.addAll(read(in.readInt(), () -> BitSet.valueOf(readLongs(in))));
    state.failing = in.readBoolean();
    state.deadEnd = in.readBoolean() ? readCells(in) : null;
    state.indegrees = readLongs(in);
    state.applied.addAll(read(in.readInt(), () -> (long) in.readInt()));
    state.unfinished =
        in.readBoolean()
            ? new State.Unfinished(in.readUTF(), in.readInt(), in.readInt(), readLongs(in))
            : null;
    state.proof =
        new ProofLog(in.readBoolean() ? read(in.readInt(), () -> readStep(in, shape)) : null);
  }

  private static void writeStep(DataOutputStream out, Step step) throws IOException {
    out.writeByte(STEPS.indexOf(step.name()));
    if (step instanceof Step.Peel peel) {
      writeInts(out, peel.pivot());
    }
    if (step instanceof Step.Branch branch) {
      for (List<Integer> copies : branch.copies()) {
        writeList(out, copies, out::writeInt);
      }
    } else if (step instanceof Step.Leaf leaf) {
      writeList(out, leaf.corners(), corner -> writeInts(out, corner));
      out.writeInt(leaf.labels().size());
      for (Label label : leaf.labels()) {
        writeInts(out, label.pivot());
        writeCells(out, label.covering());
      }
    }
  }

  private static Step readStep(DataInputStream in, Shape shape) throws IOException {
    int kind = in.readUnsignedByte();
    return switch (kind < STEPS.size() ? STEPS.get(kind) : "") {
      case "forced" -> new Step.Forced(in.readInt());
      case "safe" -> new Step.Safe(in.readInt());
      case "branch" ->
          new Step.Branch(in.readInt(), read(shape.axes(), () -> read(in.readInt(), in::readInt)));
      case "reference" -> new Step.Reference();
      case "leaf" ->
          new Step.Leaf(
              read(in.readInt(), () -> (long) in.readInt()),
              read(in.readInt(), () -> new Label(in.readInt(), readCells(in))));
      default -> throw new IOException("it holds an unknown kind of step");
    };
  }

  private static <T> void writeList(DataOutputStream out, Collection<T> items, ItemWriter<T> writer)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }

  /** Grows the list item by item, so that a wrong count cannot take more memory than the file. */
  private static <T> List<T> read(int count, ItemReader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(reader.read());
    }
    return items;
  }

  private static void writeInts(DataOutputStream out, long... values) throws IOException {
    for (long value : values) {
      out.writeInt(Math.toIntExact(value));
    }
  }

  private static void writeCells(DataOutputStream out, long[] cells) throws IOException {
    out.writeInt(cells.length);
    writeInts(out, cells);
  }

  private static long[] readCells(DataInputStream in) throws IOException {
    return read(in.readInt(), in::readInt).stream().mapToLong(Integer::longValue).toArray();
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
