package org.monge.internal.format.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
import org.monge.internal.array.DoubleEntries;
import org.monge.internal.array.Entries;
import org.monge.internal.array.LongEntries;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.run.Storage;

/** Writes {@code .npy}: int64 for integers, and otherwise floats if they hold every entry. */
public final class NpyWriter implements Storage.Content {
  private static final int BLOCK = 1 << 15;

  private final Shape shape;
  private final Entries entries;
  private final int width;

  public NpyWriter(DenseArray array) {
    shape = array.shape();
    Entries given = array.entries();
    entries = given instanceof DoubleEntries || isInt64(given) ? given : converted(array);
    width = entries instanceof DoubleEntries floats ? width(floats) : 8;
  }

  public static boolean isInt64(Entries entries) {
    return entries instanceof LongEntries longs
        && longs.scale() == 0
        && longs.firstInfinity(1) < 0
        && longs.firstInfinity(-1) < 0;
  }

  private static Entries converted(DenseArray array) {
    Entries entries = array.entries();
    double[] values = new double[entries.size()];
    for (int i = 0; i < values.length; i++) {
      if (entries.infinity(i) != 0) {
        values[i] = entries.infinity(i) * Double.POSITIVE_INFINITY;
        continue;
      }
      BigDecimal exact = entries.decimal(i);
      values[i] = exact.doubleValue();
      if (Double.isInfinite(values[i]) || new BigDecimal(values[i]).compareTo(exact) != 0) {
        throw new BadInputException(
            ".npy cannot hold this array exactly: cell "
                + Excerpt.plain(array.describe(array.shape().cell(i)))
                + " is "
                + Excerpt.plain(entries.get(i).toString())
                + ", which is no float64; write .txt, .csv or .json");
      }
    }
    return new DoubleEntries(values, DoubleEntries.Precision.FLOAT64);
  }

  /** Returns the width that the floats came in, unless a filled cell needs more. */
  private static int width(DoubleEntries floats) {
    DoubleEntries.Precision precision = floats.precision();
    if (precision == DoubleEntries.Precision.FLOAT64) {
      return 8;
    }
    boolean half = precision == DoubleEntries.Precision.FLOAT16;
    if (floats.largest() > (half ? 65504 : Float.MAX_VALUE)) {
      return 8;
    }
    for (double value : floats.values()) {
      double steps = value / precision.ulp(value);
      if (Double.isFinite(value) && steps != Math.rint(steps)) {
        return 8;
      }
    }
    return half ? 2 : 4;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(header());
    ByteBuffer block = ByteBuffer.allocate(8 * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < entries.size(); at += BLOCK) {
      int count = Math.min(BLOCK, entries.size() - at);
      if (entries instanceof DoubleEntries floats) {
        encode(floats.values(), at, count, block);
      } else {
        block.asLongBuffer().put(((LongEntries) entries).unscaled(), at, count);
      }
      out.write(block.array(), 0, count * width);
    }
  }

  private void encode(double[] values, int at, int count, ByteBuffer block) {
    for (int i = 0; i < count; i++) {
      switch (width) {
        case 2 -> block.putShort(2 * i, NpyType.toHalf(values[at + i]));
        case 4 -> block.putFloat(4 * i, (float) values[at + i]);
        default -> block.putDouble(8 * i, values[at + i]);
      }
    }
  }

  /** Returns a version 1 header, padded so that the data starts at a multiple of 64 bytes. */
  private byte[] header() {
    String fields =
        "{'descr': '<"
            + (entries instanceof DoubleEntries ? "f" : "i")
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
