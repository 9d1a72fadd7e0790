package org.monge.internal.array.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;

/** Gives the entries of an array as integers, so that an entry is its weight times a unit. */
abstract class ScaledWeights implements Weights {
  private final BigDecimal unit;
  private final int bits;

  private ScaledWeights(BigDecimal unit, int bits) {
    this.unit = unit;
    this.bits = bits;
  }

  /** Weighs each entry, in one pass. When maximising, the unit is negative. */
  static Weights of(CostSource source, boolean maximize) {
    if (source.encoding() instanceof Encoding.Scaled scaled) {
      return ofIntegers(source.entries(), scaled.scale(), maximize);
    }
    return source.encoding() instanceof Encoding.Binary
        ? ofFloats(source.entries(), maximize)
        : ofDecimals(source.entries(), maximize);
  }

  @Override
  public int bits() {
    return bits;
  }

  @Override
  public Optional<BigDecimal> unit() {
    return Optional.of(unit);
  }

  /** Long integers are not rounded here, as their last digits may be all that differs. */
  @Override
  public OptionalInt shiftFor(int room) {
    return bits <= room ? OptionalInt.of(0) : OptionalInt.empty();
  }

  /** Cuts towards zero, so that small costs of either sign are all 0 beside a sentinel. */
  static long digitsOf(BigInteger weight, int shift) {
    return weight.signum() * weight.abs().shiftRight(shift).longValue();
  }

  private static Weights ofIntegers(Entries entries, int scale, boolean maximize) {
    CostSource.Reader reader = entries.reader();
    long[] ones = {0};
    entries.forEachRun(
        (first, count, words) -> {
          long all = 0;
          for (int i = 0; i < count; i++) {
            all |= Math.abs(words[i]);
          }
          ones[0] |= all;
        });
    BigDecimal unit = BigDecimal.valueOf(maximize ? -1 : 1, scale);
    return new ScaledWeights(unit, Long.SIZE - Long.numberOfLeadingZeros(ones[0])) {
      @Override
      public long digits(long cell, int shift) {
        return cut(reader.word(cell), shift);
      }

      @Override
      public void digits(long first, int shift, long[] row) {
        reader.words(first, row.length, row);
        for (int i = 0; (maximize || shift > 0) && i < row.length; i++) {
          row[i] = cut(row[i], shift);
        }
      }

      private long cut(long word, int shift) {
        long size = Math.abs(word) >>> shift;
        return (word < 0) == maximize ? size : -size;
      }

      @Override
      public BigInteger exact(long cell) {
        BigInteger value = BigInteger.valueOf(reader.word(cell));
        return maximize ? value.negate() : value;
      }
    };
  }

  private static Weights ofFloats(Entries entries, boolean maximize) {
    double largest = 0;
    double second = 0;
    int lowest = Integer.MAX_VALUE;
    for (long entry = 0; entry < entries.size(); entry++) {
      double size = Math.abs(entries.binary(entry));
      if (size != 0 && Double.isFinite(size)) {
        lowest = Math.min(lowest, exponent(size) + Long.numberOfTrailingZeros(mantissa(size)));
        if (size > second && size != largest) {
          second = Math.min(size, largest);
          largest = Math.max(size, largest);
        }
      }
    }
    int top = largest == 0 ? 0 : exponent(largest) + 53;
    int bottom = Math.min(lowest, top);
    // A largest float that is this far above the next is a sentinel, and would drown the rest.
    boolean sentinel = second <= largest / 0x1p16;
    return new ScaledWeights(
        new BigDecimal(Math.scalb(maximize ? -1.0 : 1, bottom)), top - bottom) {
      @Override
      public OptionalInt shiftFor(int room) {
        return bits() > room && !sentinel ? OptionalInt.of(bits() - room) : super.shiftFor(room);
      }

      @Override
      public long digits(long cell, int shift) {
        double value = entries.binary(cell);
        int up = exponent(value) - bottom - shift;
        long size =
            Math.abs(up) >= Long.SIZE ? 0 : up < 0 ? mantissa(value) >> -up : mantissa(value) << up;
        return (value < 0) == maximize ? size : -size;
      }

      @Override
      public BigInteger exact(long cell) {
        double value = entries.binary(cell);
        long signed = (value < 0) == maximize ? mantissa(value) : -mantissa(value);
        return BigInteger.valueOf(signed).shiftLeft(exponent(value) - bottom);
      }
    };
  }

  /** The size of a finite float is its mantissa times 2^exponent. */
  private static int exponent(double value) {
    return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
  }

  /** An infinity gets the mantissa 0. */
  private static long mantissa(double value) {
    long fraction = Double.doubleToRawLongBits(value) & ((1L << 52) - 1);
    boolean normal = Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
    return normal ? fraction | (1L << 52) : fraction;
  }

  private static Weights ofDecimals(Entries entries, boolean maximize) {
    BigInteger[] weights = new BigInteger[Math.toIntExact(entries.size())];
    int scale = 0;
    for (int i = 0; i < weights.length; i++) {
      if (entries.decimal(i).scale() > scale) {
        scale = Math.max(scale, entries.decimal(i).stripTrailingZeros().scale());
      }
    }
    int bits = 0;
    for (int i = 0; i < weights.length; i++) {
      BigInteger whole = entries.decimal(i).movePointRight(scale).toBigIntegerExact();
      weights[i] = maximize ? whole.negate() : whole;
      bits = Math.max(bits, whole.abs().bitLength());
    }
    return new ScaledWeights(BigDecimal.valueOf(maximize ? -1 : 1, scale), bits) {
      @Override
      public long digits(long cell, int shift) {
        return digitsOf(exact(cell), shift);
      }

      @Override
      public BigInteger exact(long cell) {
        return weights[(int) cell];
      }
    };
  }
}
