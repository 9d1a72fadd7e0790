package org.monge.internal.formula;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.monge.array.Cost;
import org.monge.internal.array.Limits;
import org.monge.internal.format.io.Excerpt;

/** Works out a term at one cell, in decimals of any length. Compiled code must agree with it. */
final class Interpreter {
  /** This is far above every finite value, so comparing, negating and min need no special case. */
  static final BigDecimal INFINITY = BigDecimal.valueOf(1, -10 * Limits.DIGITS);

  private Interpreter() {}

  static boolean isInfinite(BigDecimal value) {
    return value.scale() == INFINITY.scale() && value.signum() != 0;
  }

  static Cost asCost(BigDecimal value) {
    return isInfinite(value) ? new Cost.Infinite(value.signum() < 0) : new Cost.Finite(value);
  }

  static BigDecimal infinity(int sign) {
    return sign > 0 ? INFINITY : INFINITY.negate();
  }

  static BigDecimal floorOfQuotient(BigDecimal a, BigDecimal b) {
    return a.divide(b, 0, RoundingMode.FLOOR);
  }

  /** Throws {@link TermFault} if the term has no value there. */
  static BigDecimal value(Term term, int[] cell) {
    return switch (term.operator()) {
      case INDEX -> BigDecimal.valueOf(cell[term.axis()]);
      case LOOK_UP -> lookUp(term, cell);
      case NEGATE -> value(term.part(0), cell).negate();
      case ABS -> value(term.part(0), cell).abs();
      case IF -> value(term.part(value(term.part(0), cell).signum() != 0 ? 1 : 2), cell);
      default -> combine(term, value(term.part(0), cell), value(term.part(1), cell));
    };
  }

  private static BigDecimal combine(Term term, BigDecimal a, BigDecimal b) {
    return switch (term.operator()) {
      case ADD -> add(a, b, term.at());
      case MULTIPLY -> multiply(a, b, term.at());
      case POWER -> power(a, b, term.at());
      case DIVIDE -> divide(a, b, term.at());
      case REMAINDER -> remainder(a, b, term.at());
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case LESS -> truth(a.compareTo(b) < 0);
      case LESS_OR_EQUAL -> truth(a.compareTo(b) <= 0);
      case EQUAL -> truth(a.compareTo(b) == 0);
      case UNEQUAL -> truth(a.compareTo(b) != 0);
      default -> throw new IllegalArgumentException(term.operator().name());
    };
  }

  private static BigDecimal truth(boolean holds) {
    return holds ? BigDecimal.ONE : BigDecimal.ZERO;
  }

  private static BigDecimal lookUp(Term term, int[] cell) {
    Data data = Objects.requireNonNull(term.data());
    long entry = 0;
    for (int k = 0; k < data.axes(); k++) {
      BigDecimal index = value(term.part(k), cell);
      if (index.signum() < 0
          || index.compareTo(BigDecimal.valueOf(data.size(k))) >= 0
          || index.stripTrailingZeros().scale() > 0) {
        String text = isInfinite(index) ? "infinite" : Excerpt.plain(index.toPlainString());
        throw new TermFault(
            term.at(),
            "an index is " + text + ", and not a whole number from 0 to " + (data.size(k) - 1));
      }
      entry = entry * data.size(k) + index.intValue();
    }
    return data.value(entry);
  }

  private static BigDecimal add(BigDecimal a, BigDecimal b, int at) {
    if (isInfinite(a) && isInfinite(b) && a.signum() != b.signum()) {
      throw new TermFault(at, "inf - inf has no value");
    }
    return isInfinite(a) ? a : isInfinite(b) ? b : a.add(b);
  }

  private static BigDecimal multiply(BigDecimal a, BigDecimal b, int at) {
    int sign = a.signum() * b.signum();
    if (!isInfinite(a) && !isInfinite(b)) {
      return sign == 0 ? BigDecimal.ZERO : a.multiply(b);
    }
    if (sign == 0) {
      throw new TermFault(at, "0 * inf has no value; to forbid some cells, use if(test, inf, 0)");
    }
    return infinity(sign);
  }

  private static BigDecimal power(BigDecimal base, BigDecimal exponent, int at) {
    if (exponent.signum() < 0 || isInfinite(exponent)) {
      throw new TermFault(at, "an exponent is negative or infinite");
    }
    if (exponent.signum() == 0) {
      return BigDecimal.ONE;
    }
    if (isInfinite(base) || base.signum() == 0 || base.abs().compareTo(BigDecimal.ONE) == 0) {
      return exponent.toBigInteger().testBit(0) ? base : base.abs();
    }
    return base.stripTrailingZeros().pow(exponent.intValueExact());
  }

  private static BigDecimal divide(BigDecimal a, BigDecimal b, int at) {
    if (b.signum() == 0 || isInfinite(b)) {
      throw new TermFault(at, "a divisor is " + (b.signum() == 0 ? "zero" : "infinite"));
    }
    return isInfinite(a) ? infinity(a.signum() * b.signum()) : floorOfQuotient(a, b);
  }

  private static BigDecimal remainder(BigDecimal a, BigDecimal b, int at) {
    if (isInfinite(a)) {
      throw new TermFault(at, "inf has no remainder");
    }
    return a.subtract(divide(a, b, at).multiply(b));
  }
}
