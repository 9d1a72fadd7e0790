package org.monge.internal.formula;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.Entries;
import org.monge.internal.array.RowFunction;
import org.monge.internal.array.StoredSource;

/** Holds numbers that a formula looks up, row-major. A constant has no axes. */
public final class Data implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_DECIMALS = 1 << 16;

  private final int[] sizes;
  private final CostSource source;
  private final Range range;

  /** A small table is also kept as decimals, which the interpreter would else make at each use. */
  private final BigDecimal[] decimals;

  /** Takes all entries of a source, which must be as many as the sizes call for. */
  public Data(CostSource source, int... sizes) {
    this.sizes = sizes.clone();
    this.source = source;
    Entries entries = source.entries();
    BigDecimal low = null;
    BigDecimal high = null;
    int scale = 0;
    for (long entry = 0; entry < entries.size(); entry++) {
      if (entries.infinity(entry) == 0) {
        BigDecimal value = entries.decimal(entry);
        low = low == null ? value : low.min(value);
        high = high == null ? value : high.max(value);
        scale = value.scale() > scale ? Math.max(scale, value.stripTrailingZeros().scale()) : scale;
      }
    }
    this.range =
        Range.of(
            low == null ? BigDecimal.ZERO : low,
            high == null ? BigDecimal.ZERO : high,
            scale,
            source.summary().hasInfinity());
    this.decimals = new BigDecimal[entries.size() <= MOST_DECIMALS ? (int) entries.size() : 0];
    Arrays.setAll(decimals, this::decode);
  }

  /** Holds one number, or {@link Interpreter#INFINITY}. */
  public static Data constant(BigDecimal value) {
    String text = Interpreter.isInfinite(value) ? "inf" : value.toString();
    return new Data(new StoredSource(Shape.of(1, 1), DecimalBlock.parse(List.of(text))));
  }

  int axes() {
    return sizes.length;
  }

  int size(int axis) {
    return sizes[axis];
  }

  Range range() {
    return range;
  }

  /** Returns an entry as the interpreter takes it. */
  BigDecimal value(long entry) {
    return decimals.length > 0 ? decimals[(int) entry] : decode(entry);
  }

  private BigDecimal decode(long entry) {
    Entries entries = source.entries();
    int sign = entries.infinity(entry);
    return sign == 0 ? entries.decimal(entry) : Interpreter.infinity(sign);
  }

  /** Returns all entries as compiled code takes them. The range must be narrow. */
  long[] words() {
    long[] words = new long[source.shape().cells()];
    for (int entry = 0; entry < words.length; entry++) {
      BigDecimal value = value(entry);
      words[entry] =
          Interpreter.isInfinite(value)
              ? value.signum() * RowFunction.INFINITY
              : value.movePointRight(range.scale()).longValueExact();
    }
    return words;
  }
}
