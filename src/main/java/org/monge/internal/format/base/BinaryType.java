package org.monge.internal.format.base;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.internal.array.Encoding;
import org.monge.internal.format.io.Excerpt;

/**
 * Describes a NumPy type that can hold costs.
 *
 * @param kind {@code b}, {@code i}, {@code u} or {@code f}
 * @param width in bytes
 */
public record BinaryType(char kind, int width, ByteOrder order) {
  private static final Set<String> KNOWN =
      Set.of("b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8");

  /** Refuses every other type by its name. */
  public static BinaryType parse(String type) {
    String code = "<>|=".indexOf(type.charAt(0)) >= 0 ? type.substring(1) : type;
    if (KNOWN.contains(code)) {
      ByteOrder order = type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      return new BinaryType(code.charAt(0), code.charAt(1) - '0', order);
    }
    String name =
        switch (code.isEmpty() ? ' ' : code.charAt(0)) {
          case 'c' -> "complex";
          case 'U', 'S', 'a' -> "text (strings)";
          case '[', 'V' -> "record (structured)";
          case 'O' -> "object (pickled)";
          case 'M' -> "datetime";
          case 'm' -> "timedelta";
          case 'f' -> "long double";
          default -> "unknown";
        };
    throw new BadInputException(
        "the dtype "
            + (type.equals("[") ? "" : Excerpt.of(type) + " ")
            + "is "
            + name
            + "; costs are integers, bools or floats of up to 64 bits");
  }

  public Encoding.Binary precision() {
    return switch (width) {
      case 2 -> Encoding.Binary.FLOAT16;
      case 4 -> Encoding.Binary.FLOAT32;
      default -> Encoding.Binary.FLOAT64;
    };
  }

  /** Copies integers out of a block. A uint64 keeps its bits. */
  public void decode(ByteBuffer block, long[] into, int at, int count) {
    if (width == 8) {
      block.asLongBuffer().get(into, at, count);
      return;
    }
    long mask = kind == 'i' ? -1 : (1L << (8 * width)) - 1;
    if (width == 4) {
      for (int i = 0; i < count; i++) {
        into[at + i] = block.getInt(4 * i) & mask;
      }
    } else if (width == 2) {
      for (int i = 0; i < count; i++) {
        into[at + i] = block.getShort(2 * i) & mask;
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = kind == 'b' ? Long.signum(block.get(i) & mask) : block.get(i) & mask;
      }
    }
  }

  /** Copies floats out of a block. */
  public void decode(ByteBuffer block, double[] into, int at, int count) {
    if (width == 8) {
      block.asDoubleBuffer().get(into, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[at + i] = width == 4 ? block.getFloat(4 * i) : fromHalf(block.getShort(2 * i));
    }
  }

  private static double fromHalf(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      double significand = exponent == 0 ? fraction : fraction + 0x400;
      size = Math.scalb(significand, Math.max(exponent, 1) - 25);
    }
    return bits < 0 ? -size : size;
  }

  /** Returns the bits of a value that a float16 holds exactly. */
  public static short toHalf(double value) {
    int sign = value < 0 ? 0x8000 : 0;
    if (Double.isInfinite(value)) {
      return (short) (sign | 0x7c00);
    }
    int exponent = Math.max(Math.getExponent(value), -14);
    // The leading bit of a normal significand carries into the exponent field.
    int significand = (int) Math.scalb(Math.abs(value), 10 - exponent);
    return (short) (sign | (((exponent + 14) << 10) + significand));
  }

  /**
   * Returns the word of the number at a place in a little-endian buffer. A uint64 keeps its bits,
   * and a float becomes the bits of a double.
   */
  long word(ByteBuffer page, int at) {
    int unused = Long.SIZE - 8 * width;
    long bits =
        switch (width) {
          case 8 -> page.getLong(at);
          case 4 -> page.getInt(at);
          case 2 -> page.getShort(at);
          default -> page.get(at);
        };
    bits = order == ByteOrder.BIG_ENDIAN ? Long.reverseBytes(bits) >> unused : bits;
    return switch (kind) {
      case 'i' -> bits;
      case 'u' -> bits << unused >>> unused;
      case 'b' -> bits == 0 ? 0 : 1;
      default ->
          width == 8
              ? bits
              : Double.doubleToRawLongBits(
                  width == 4 ? Float.intBitsToFloat((int) bits) : fromHalf((short) bits));
    };
  }

  /** Tells whether the bytes of a number in a little-endian buffer are its word as they stand. */
  boolean isWord() {
    return width == 8 && order == ByteOrder.LITTLE_ENDIAN;
  }

  /** Puts the words at start + indices[i] · width of a little-endian buffer into an array. */
  void gather(ByteBuffer page, int start, int[] indices, int count, long[] words) {
    if (isWord()) {
      for (int i = 0; i < count; i++) {
        words[i] = page.getLong(start + 8 * indices[i]);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      words[i] = word(page, start + width * indices[i]);
    }
  }
}
