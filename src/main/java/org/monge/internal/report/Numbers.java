package org.monge.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.monge.array.Cost;

/** Writes numbers at a length that suits a page. */
public final class Numbers {
  private static final int PLAIN_LENGTH = 22;
  private static final MathContext SHOWN = new MathContext(12);

  private Numbers() {}

  /** Returns a count with its thousands grouped. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns a figure to three significant digits. */
  public static String rounded(double value) {
    return brief(BigDecimal.valueOf(value).round(new MathContext(3)));
  }

  /** Returns the cost, exact unless it starts with ≈. */
  static String brief(Cost cost) {
    if (cost instanceof Cost.Vector vector) {
      return vector.components().stream().map(Numbers::brief).toList().toString();
    }
    return cost instanceof Cost.Finite finite ? brief(finite.value()) : cost.toString();
  }

  /** Returns the number, exact unless it starts with ≈. */
  public static String brief(BigDecimal value) {
    String plain = value.stripTrailingZeros().toPlainString();
    if (plain.length() <= PLAIN_LENGTH) {
      return plain;
    }
    BigDecimal near = value.round(SHOWN).stripTrailingZeros();
    return (near.compareTo(value) == 0 ? "" : "≈") + near.toString().toLowerCase(Locale.ROOT);
  }
}
