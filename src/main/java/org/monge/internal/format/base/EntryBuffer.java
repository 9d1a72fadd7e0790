package org.monge.internal.format.base;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.Limits;
import org.monge.internal.array.LongBlock;
import org.monge.internal.format.io.Excerpt;

/**
 * Collects exact entries as they arrive. They stay longs with one common scale, 8 bytes each, until
 * one does not fit; from then on each is a {@link BigDecimal}.
 */
public final class EntryBuffer {
  private static final long[] POWERS = new long[19];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private final ReadOptions options;
  private final BitSet positive = new BitSet();
  private final BitSet negative = new BitSet();
  private long[] longs = new long[16];
  private BigDecimal @Nullable [] decimals;
  private int size;
  private int scale;
  private long largest;
  private int filled;

  /** The options say what a missing value becomes. */
  public EntryBuffer(ReadOptions options) {
    this.options = options;
  }

  public int size() {
    return size;
  }

  /** Adds what a parser just read, or returns false: see {@link NumberParser#fault}. */
  public boolean add(NumberParser.Kind kind, NumberParser number) {
    if (kind == NumberParser.Kind.FINITE) {
      if (number.isShort()) {
        add(number.unscaled(), number.scale());
      } else {
        add(number.decimal());
      }
    } else if (kind == NumberParser.Kind.INFINITE) {
      addInfinity(number.isNegative());
    } else if (kind == NumberParser.Kind.MISSING && options.fillsMissing()) {
      filled++;
      addFiller();
    } else {
      return false;
    }
    return true;
  }

  public void add(BigDecimal value) {
    if (decimals == null && value.unscaledValue().bitLength() < Long.SIZE) {
      add(value.unscaledValue().longValue(), value.scale());
    } else {
      addWide(value);
    }
  }

  /** Adds unscaled times 10^-places. */
  public void add(long unscaled, int places) {
    if (decimals != null || !(places == scale || makeRoom(unscaled, places))) {
      addWide(BigDecimal.valueOf(unscaled, places));
      return;
    }
    long value = places == scale || unscaled == 0 ? unscaled : unscaled * POWERS[scale - places];
    if (size == longs.length) {
      longs = Arrays.copyOf(longs, grown(size));
    }
    longs[size++] = value;
    largest = Math.max(largest, magnitude(value));
  }

  public void addInfinity(boolean isNegative) {
    (isNegative ? negative : positive).set(size);
    add(0, scale);
  }

  public void addForbidden() {
    addInfinity(options.maximize());
  }

  /** Adds what a cell with no value holds. */
  public void addFiller() {
    BigDecimal cost = options.missingCost();
    if (cost == null) {
      addForbidden();
    } else {
      add(cost);
    }
  }

  /** Tells of the missing values that were filled in. */
  public void noteFilled(List<String> notes) {
    if (filled > 0) {
      notes.add(filledNote(filled, "with no value", options));
    }
  }

  public static String filledNote(long cells, String which, ReadOptions options) {
    return filledNote(
        Excerpt.count(cells, "cell") + " " + which + (cells == 1 ? " is " : " are "), options);
  }

  /** Ends a sentence about cells that have no value with what they become. */
  public static String filledNote(String start, ReadOptions options) {
    BigDecimal cost = options.missingCost();
    return start
        + (cost == null ? "forbidden." : "set to " + Excerpt.plain(cost.toPlainString()) + ".");
  }

  /** Returns the entries from a position on. */
  public EntryBlock entries(int from) {
    BitSet plus = positive.get(from, size);
    BitSet minus = negative.get(from, size);
    return decimals != null
        ? new DecimalBlock(Arrays.copyOfRange(decimals, from, size), plus, minus)
        : new LongBlock(Arrays.copyOfRange(longs, from, size), scale, plus, minus);
  }

  /** Returns the next capacity of a buffer that is full. */
  public static int grown(int size) {
    if (size >= Limits.CELLS) {
      throw new BadInputException("it is past the limit of " + Limits.CELLS + " cells");
    }
    return (int) Math.min(Limits.CELLS, size + (size >> 1) + 16L);
  }

  /**
   * Returns whether the value fits at the common scale, which grows if it must: at most 18 passes.
   */
  private boolean makeRoom(long unscaled, int places) {
    if (places < scale || unscaled == 0) {
      return fits(magnitude(unscaled), (long) scale - places);
    }
    if (!fits(largest, places - scale)) {
      return false;
    }
    if (largest != 0) {
      long factor = POWERS[places - scale];
      for (int i = 0; i < size; i++) {
        longs[i] *= factor;
      }
      largest *= factor;
    }
    scale = places;
    return true;
  }

  private static boolean fits(long magnitude, long shift) {
    return magnitude == 0
        || (shift < POWERS.length
            && Math.multiplyHigh(magnitude, POWERS[(int) shift]) == 0
            && magnitude * POWERS[(int) shift] > 0);
  }

  private static long magnitude(long value) {
    return value == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(value);
  }

  private void addWide(BigDecimal value) {
    BigDecimal[] wide = decimals;
    if (wide == null) {
      wide = new BigDecimal[grown(size)];
      for (int i = 0; i < size; i++) {
        wide[i] = BigDecimal.valueOf(longs[i], scale);
      }
      longs = new long[0];
    } else if (size == wide.length) {
      wide = Arrays.copyOf(wide, grown(size));
    }
    wide[size++] = value;
    decimals = wide;
  }
}
