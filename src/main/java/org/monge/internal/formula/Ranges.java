package org.monge.internal.formula;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.monge.internal.array.Limits;

/**
 * Works out the range of a term from those of its parts, by interval arithmetic. This is the proof
 * that a compiled formula cannot overflow. It also bounds the digits of one that is interpreted.
 */
final class Ranges {
  /** An exponent is at most this, unless its base is -1, 0 or 1. */
  static final int MOST_EXPONENT = 1000;

  private Ranges() {}

  static Range ofLookUp(Data data, List<Range> indices) {
    boolean outside = false;
    for (int k = 0; k < indices.size(); k++) {
      outside |= !indices.get(k).indexes(data.size(k));
    }
    return withParts(data.range(), indices, outside, true);
  }

  static Range of(Operator operator, List<Range> parts, int at) {
    Range a = parts.get(0);
    Range b = parts.get(parts.size() - 1);
    int common = Math.max(a.scale(), b.scale());
    boolean infinite = a.infinite() || b.infinite();
    Range own =
        switch (operator) {
          case NEGATE -> Range.of(a.high().negate(), a.low().negate(), common, infinite);
          case ABS -> Range.of(BigDecimal.ZERO, a.size(), common, infinite);
          case ADD -> Range.of(a.low().add(b.low()), a.high().add(b.high()), common, infinite);
          case MULTIPLY -> corners(a, b, BigDecimal::multiply, a.scale() + b.scale(), infinite);
          case POWER -> power(a, b, at);
          case DIVIDE -> quotient(a, b);
          case REMAINDER -> remainder(b, common);
          case MIN -> infinite ? union(a, b) : corners(a, b, BigDecimal::min, common, false);
          case MAX -> infinite ? union(a, b) : corners(a, b, BigDecimal::max, common, false);
          case IF -> union(parts.get(1), b);
          case LESS, LESS_OR_EQUAL, EQUAL, UNEQUAL ->
              Range.of(BigDecimal.ZERO, BigDecimal.ONE, 0, false);
          case INDEX, LOOK_UP -> throw new IllegalArgumentException(operator.name());
        };
    if (own.scale() > Limits.DIGITS || !Limits.admits(own.size().stripTrailingZeros())) {
      throw tooLong(at);
    }
    boolean faulty =
        switch (operator) {
          case ADD -> a.infinite() && b.infinite();
          case MULTIPLY -> (a.infinite() && b.mayBeZero()) || (b.infinite() && a.mayBeZero());
          case POWER -> b.infinite() || b.low().signum() < 0;
          case DIVIDE -> b.infinite() || b.mayBeZero();
          case REMAINDER -> infinite || b.mayBeZero();
          default -> false;
        };
    boolean narrow =
        switch (operator) {
          case MULTIPLY, IF -> true;
          // A word has a fixed scale, and that of a decimal's power varies with the exponent.
          case POWER -> a.scale() == 0 || b.low().compareTo(b.high()) == 0;
          // The others first bring their parts to one scale.
          default -> Range.fits(a.size().max(b.size()), common);
        };
    return withParts(own, parts, faulty, narrow);
  }

  private static Range withParts(Range own, List<Range> parts, boolean faulty, boolean narrow) {
    return new Range(
        own.low(),
        own.high(),
        own.scale(),
        own.infinite(),
        faulty || parts.stream().anyMatch(Range::faulty),
        narrow && own.narrow() && parts.stream().allMatch(Range::narrow));
  }

  /** Bounds an operation that, for a fixed value of either part, only rises or only falls. */
  private static Range corners(
      Range a, Range b, BinaryOperator<BigDecimal> operation, int scale, boolean infinite) {
    List<BigDecimal> ends = new ArrayList<>();
    for (BigDecimal x : List.of(a.low(), a.high())) {
      ends.add(operation.apply(x, b.low()));
      ends.add(operation.apply(x, b.high()));
    }
    return Range.of(Collections.min(ends), Collections.max(ends), scale, infinite);
  }

  private static Range union(Range a, Range b) {
    int scale = Math.max(a.scale(), b.scale());
    boolean infinite = a.infinite() || b.infinite();
    return Range.of(a.low().min(b.low()), a.high().max(b.high()), scale, infinite);
  }

  private static Range quotient(Range a, Range b) {
    if (!b.mayBeZero()) {
      return corners(a, b, Interpreter::floorOfQuotient, 0, a.infinite());
    }
    // A divisor that is not zero is at least one unit of its last place in size.
    BigDecimal most = a.size().movePointRight(b.scale()).setScale(0, RoundingMode.CEILING);
    return Range.of(most.negate(), most, 0, a.infinite());
  }

  private static Range remainder(Range divisor, int scale) {
    BigDecimal unit = BigDecimal.valueOf(1, scale);
    BigDecimal low = divisor.low().add(unit).min(BigDecimal.ZERO);
    return Range.of(low, divisor.high().subtract(unit).max(BigDecimal.ZERO), scale, false);
  }

  private static Range power(Range base, Range exponent, int at) {
    if (exponent.scale() > 0) {
      throw new TermFault(at, "an exponent must be a whole number");
    }
    BigDecimal size = base.size().max(BigDecimal.ONE).stripTrailingZeros();
    BigDecimal most = BigDecimal.ONE;
    int scale = 0;
    if (base.scale() > 0 || size.compareTo(BigDecimal.ONE) > 0) {
      if (exponent.high().compareTo(BigDecimal.valueOf(MOST_EXPONENT)) > 0) {
        throw new TermFault(at, "the exponent may be past the limit of " + MOST_EXPONENT);
      }
      int times = exponent.high().max(BigDecimal.ZERO).intValue();
      scale = base.scale() * times;
      // This comes before the power is worked out, which could take seconds.
      if (scale > Limits.DIGITS || (size.precision() - size.scale() - 1) * times > Limits.DIGITS) {
        throw tooLong(at);
      }
      most = size.pow(times);
    }
    boolean even =
        exponent.low().compareTo(exponent.high()) == 0 && !exponent.low().toBigInteger().testBit(0);
    BigDecimal least = even || base.low().signum() >= 0 ? BigDecimal.ZERO : most.negate();
    return Range.of(least, most, scale, base.infinite());
  }

  private static TermFault tooLong(int at) {
    return new TermFault(at, "the value may be past the limit of " + Limits.DIGITS + " digits");
  }
}
