package org.monge.internal.format.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;
import org.monge.internal.array.Ints;
import org.monge.internal.array.RowFunction;
import org.monge.internal.format.base.BinaryType;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.run.Storage;

/** Writes {@code .npy}: int64 for integers, and otherwise floats if they hold every entry. */
public final class NpyWriter implements Storage.Content {
  private static final int BLOCK = 1 << 15;

  /** A float64 holds every integer up to this size. */
  private static final long EXACT = 1L << 53;

  private final Shape shape;
  private final CostSource array;
  private final boolean floats;
  private final int width;

  public NpyWriter(CostSource array) {
    this.shape = array.shape();
    this.array = array;
    this.floats = array.encoding() instanceof Encoding.Binary || !holdsAsItIs(array);
    this.width = array.encoding() instanceof Encoding.Binary type ? width(array, type) : 8;
    if (!holdsAsItIs(array)) {
      requireFloats(array);
    }
  }

  /** Tells whether the entries are floats, or else integers that are all finite. */
  public static boolean holdsAsItIs(CostSource array) {
    return array.encoding() instanceof Encoding.Binary
        || (isIntegers(array) && !array.summary().hasInfinity());
  }

  private static boolean isIntegers(CostSource array) {
    return array.encoding() instanceof Encoding.Scaled scaled && scaled.scale() == 0;
  }

  private static void requireFloats(CostSource array) {
    Entries entries = array.entries();
    if (!isIntegers(array)) {
      for (long i = 0; i < entries.size(); i++) {
        requireFloat(array, entries, i);
      }
      return;
    }
    long[] words = new long[BLOCK];
    for (long at = 0; at < entries.size(); at += BLOCK) {
      int count = (int) Math.min(BLOCK, entries.size() - at);
      gather(array.shape(), entries, at, count, words);
      for (int i = 0; i < count; i++) {
        if (words[i] > EXACT || words[i] < -EXACT) {
          requireFloat(array, entries, at + i);
        }
      }
    }
  }

  private static void requireFloat(CostSource array, Entries entries, long entry) {
    if (entries.infinity(entry) != 0) {
      return;
    }
    double value = nearest(entries, entry);
    if (Double.isInfinite(value) || new BigDecimal(value).compareTo(entries.decimal(entry)) != 0) {
      throw new BadInputException(
          ".npy cannot hold this array exactly: cell "
              + Excerpt.plain(array.describe(array.shape().cell(entry)))
              + " is "
              + Excerpt.plain(entries.get(entry).toString())
              + ", which is no float64; write .txt, .csv or .json");
    }
  }

  /** Reads consecutive integers, with infinities as {@link CostSource.Reader#gather} marks them. */
  private static void gather(Shape shape, Entries entries, long at, int count, long[] words) {
    int width = shape.size(shape.axes() - 1);
    int[] columns = Ints.range(Math.min(width, count));
    long[] run = new long[columns.length];
    int length = (int) Math.min(count, width - at % width);
    for (int done = 0; done < count; done += length, length = Math.min(count - done, width)) {
      entries.reader().gather(at + done, 1, columns, length, run);
      System.arraycopy(run, 0, words, done, length);
    }
  }

  private static double nearest(Entries entries, long entry) {
    if (entries.encoding() instanceof Encoding.Binary) {
      return entries.binary(entry);
    }
    int sign = entries.infinity(entry);
    return sign != 0 ? sign * Double.POSITIVE_INFINITY : entries.decimal(entry).doubleValue();
  }

  /** Returns the width that the floats came in, unless a filled cell needs more. */
  private static int width(CostSource array, Encoding.Binary type) {
    boolean half = type == Encoding.Binary.FLOAT16;
    if (type == Encoding.Binary.FLOAT64
        || array.summary().largestFloat() > (half ? 65504 : Float.MAX_VALUE)) {
      return 8;
    }
    Entries entries = array.entries();
    for (long i = 0; i < entries.size(); i++) {
      double steps = entries.binary(i) / type.ulp(entries.binary(i));
      if (entries.infinity(i) == 0 && steps != Math.rint(steps)) {
        return 8;
      }
    }
    return half ? 2 : 4;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(header());
    Entries entries = array.entries();
    long[] words = new long[BLOCK];
    ByteBuffer block = ByteBuffer.allocate(8 * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    for (long at = 0; at < entries.size(); at += BLOCK) {
      int count = (int) Math.min(BLOCK, entries.size() - at);
      if (floats && isIntegers(array)) {
        gather(shape, entries, at, count, words);
        encodeIntegers(entries, at, count, words, block);
      } else if (floats) {
        encode(entries, at, count, block);
      } else {
        entries.reader().words(at, count, words);
        block.asLongBuffer().put(words, 0, count);
      }
      out.write(block.array(), 0, count * width);
    }
  }

  /** Of the words that may mark an infinity, only the least long can also be a float64. */
  private static void encodeIntegers(
      Entries entries, long at, int count, long[] words, ByteBuffer block) {
    for (int i = 0; i < count; i++) {
      int sign =
          words[i] == Long.MIN_VALUE ? entries.infinity(at + i) : RowFunction.signOf(words[i]);
      block.putDouble(8 * i, sign == 0 ? (double) words[i] : sign * Double.POSITIVE_INFINITY);
    }
  }

  private void encode(Entries entries, long at, int count, ByteBuffer block) {
    for (int i = 0; i < count; i++) {
      double value = nearest(entries, at + i);
      switch (width) {
        case 2 -> block.putShort(2 * i, BinaryType.toHalf(value));
        case 4 -> block.putFloat(4 * i, (float) value);
        default -> block.putDouble(8 * i, value);
      }
    }
  }

  /** Makes a version 1 header, padded so that the data starts at a multiple of 64 bytes. */
  private byte[] header() {
    String fields =
        "{'descr': '<"
            + (floats ? "f" : "i")
            + width
            + "', 'fortran_order': False, 'shape': ("
            + shape.toString().replace("x", ", ")
            + "), }";
    int before = NpyHeader.MAGIC.length() + 4;
    String padded = fields + " ".repeat(63 - (before + fields.length()) % 64) + "\n";
    return ByteBuffer.allocate(before + padded.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(NpyHeader.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
