package org.monge.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.DoubleBlock;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.Ints;
import org.monge.internal.array.LongBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.format.base.BinaryType;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.FileSource;
import org.monge.internal.format.base.Floats;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Heap;
import org.monge.internal.run.file.PagedFile;

/**
 * Reads NumPy's {@code .npy}. A large array is left in its file, and any other goes straight into
 * memory.
 */
public final class NpyReader {
  /** A block is small enough to stay in cache between the read and the copy. */
  private static final int BLOCK = 1 << 18;

  private static final String FORMAT = "NumPy array";
  private static final String MORE_BYTES = "More bytes follow the array, and are ignored.";

  private final InputStream in;
  private final BinaryType type;
  private final Shape shape;
  private final long bytes;
  private final ByteBuffer block;

  private NpyReader(InputStream in, BinaryType type, Shape shape) {
    this.in = in;
    this.type = type;
    this.shape = shape;
    this.bytes = shape.cellCount() * type.width();
    this.block = ByteBuffer.allocate((int) Math.min(BLOCK, bytes)).order(type.order());
  }

  public static List<Input> read(ByteSource source, ReadOptions options) throws IOException {
    boolean named = options.format() == Format.NPY || options.format() == Format.NPZ;
    if (!named && !source.head(NpyHeader.MAGIC.length()).equals(NpyHeader.MAGIC)) {
      return List.of();
    }
    try (InputStream in = source.open()) {
      NpyHeader header = NpyHeader.read(in);
      BinaryType type = BinaryType.parse(header.type());
      Shape shape = Shapes.orGiven(header.sizes(), options);
      NpyReader reader = new NpyReader(in, type, shape);
      boolean known = source.size() >= 0;
      if (known && source.size() - header.length() < reader.bytes) {
        throw reader.cutShort(source.size() - header.length());
      }
      boolean fortran = header.fortran() && header.sizes().size() > 1;
      Optional<PagedFile> file = options.leavesInFile(shape) ? source.paged() : Optional.empty();
      if (file.isPresent()) {
        List<String> notes = new ArrayList<>();
        boolean fills = type.kind() == 'f' && options.fillsMissing();
        if (fills) {
          notes.add(EntryBuffer.filledNote("Any cell with NaN is ", options));
          Floats.checkFiller(options, notes);
        }
        if (source.size() - header.length() > reader.bytes) {
          notes.add(MORE_BYTES);
        }
        double filler = fills ? Floats.filler(options) : Double.NaN;
        CostSource array =
            new FileSource(file.get(), header.length(), shape, header.type(), fortran, filler);
        return List.of(new Input(array, null, FORMAT, notes));
      }
      source.admit(reader.bytes);
      Heap.require(8L * shape.cells(), shape);
      int capacity = known ? shape.cells() : Math.min(shape.cells(), BLOCK);
      List<String> notes = new ArrayList<>();
      EntryBlock entries =
          type.kind() == 'f'
              ? reader.readFloats(capacity, fortran, options, notes)
              : reader.readIntegers(capacity);
      // Reading to the end also makes gzip and zip test their checksums.
      if (in.read() >= 0) {
        notes.add(MORE_BYTES);
      }
      entries = fortran ? entries.select(columnMajor(shape)) : entries;
      return List.of(new Input(new StoredSource(shape, entries), null, FORMAT, notes));
    }
  }

  private EntryBlock readIntegers(int capacity) throws IOException {
    long[] values = new long[capacity];
    for (int at = 0, count; at < shape.cells(); at += count) {
      count = fill(at);
      values = at + count > values.length ? Arrays.copyOf(values, grown(at)) : values;
      type.decode(block, values, at, count);
    }
    boolean wraps =
        type.kind() == 'u' && type.width() == 8 && Arrays.stream(values).anyMatch(v -> v < 0);
    return wraps ? unsigned(values) : new LongBlock(values, 0);
  }

  private static EntryBlock unsigned(long[] values) {
    BigDecimal wrap = new BigDecimal(BigInteger.ONE.shiftLeft(Long.SIZE));
    BigDecimal[] wide = new BigDecimal[values.length];
    for (int i = 0; i < values.length; i++) {
      wide[i] = values[i] < 0 ? wrap.add(new BigDecimal(values[i])) : BigDecimal.valueOf(values[i]);
    }
    return new DecimalBlock(wide, new BitSet(), new BitSet());
  }

  private EntryBlock readFloats(
      int capacity, boolean fortran, ReadOptions options, List<String> notes) throws IOException {
    double[] values = new double[capacity];
    double filler = Floats.filler(options);
    int filled = 0;
    for (int at = 0, count; at < shape.cells(); at += count) {
      count = fill(at);
      values = at + count > values.length ? Arrays.copyOf(values, grown(at)) : values;
      type.decode(block, values, at, count);
      for (int i = at; i < at + count; i++) {
        if (Double.isNaN(values[i])) {
          if (!options.fillsMissing()) {
            String fault = NumberParser.fault(NumberParser.Kind.MISSING, "NaN");
            throw new BadInputException("cell " + cell(i, fortran) + " " + fault);
          }
          values[i] = filler;
          filled++;
        }
      }
    }
    if (filled == 0) {
      return new DoubleBlock(values, type.precision());
    }
    notes.add(EntryBuffer.filledNote(filled, "with NaN", options));
    return Floats.filled(values, type.precision(), options, notes);
  }

  /** Reads the block that starts at an entry, and returns how many entries it holds. */
  private int fill(int at) throws IOException {
    long done = (long) at * type.width();
    int wanted = (int) Math.min(block.capacity(), bytes - done);
    int got = in.readNBytes(block.array(), 0, wanted);
    if (got < wanted) {
      throw cutShort(done + got);
    }
    return wanted / type.width();
  }

  private int grown(int filled) {
    return (int) Math.min(shape.cells(), 4L * filled);
  }

  private BadInputException cutShort(long present) {
    return new BadInputException(
        "it is cut short, with "
            + Excerpt.count(bytes - present, "byte")
            + " missing: the shape "
            + shape
            + " needs "
            + bytes
            + " bytes of data, and it holds "
            + present);
  }

  private String cell(int position, boolean fortran) {
    int[] indices = shape.indices(position);
    int rest = position;
    for (int k = 0; fortran && k < indices.length; k++) {
      indices[k] = rest % shape.size(k);
      rest /= shape.size(k);
    }
    return Arrays.toString(indices);
  }

  /** Returns the position in Fortran order of each cell, with the cells in row-major order. */
  private static int[] columnMajor(Shape shape) {
    int[] offsets = {0};
    int stride = 1;
    for (int size : shape.sizes()) {
      offsets = Ints.extend(offsets, 0, size, stride);
      stride *= size;
    }
    return offsets;
  }
}
