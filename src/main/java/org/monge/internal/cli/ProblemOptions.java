package org.monge.internal.cli;

import java.math.BigDecimal;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Problem;
import picocli.CommandLine.Option;

/** The flags that say what the costs mean. */
final class ProblemOptions {
  @Option(
      names = "--algebra",
      paramLabel = "ALGEBRA",
      completionCandidates = Algebras.class,
      description = "sum (default), bottleneck, product, or lex (the last axis holds the vector).")
  private String algebra = "sum";

  @Option(names = "--maximize", description = "Larger costs are better; -inf then forbids a cell.")
  private boolean maximize;

  @Option(
      names = "--tolerance",
      paramLabel = "E|auto",
      description =
          "For sums: how far an inequality may fail. auto is the rounding of the file's type.")
  private @Nullable String tolerance;

  /** What the shell offers after {@code --algebra}. */
  static final class Algebras implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Problem.ALGEBRAS.stream().map(Algebra::toString).iterator();
    }
  }

  Algebra algebra() {
    for (Algebra known : Problem.ALGEBRAS) {
      if (known.toString().equalsIgnoreCase(algebra)) {
        return known;
      }
    }
    throw new BadInputException(
        "--algebra: '" + algebra + "' is none of sum, bottleneck, product, lex");
  }

  boolean maximize() {
    return maximize;
  }

  boolean isAutoTolerance() {
    return "auto".equalsIgnoreCase(tolerance);
  }

  /** Refuses flags that fit no input. */
  void validate() {
    if (algebra() != Algebra.SUM && tolerance != null) {
      throw new BadInputException("--tolerance is for sums only, not for " + algebra());
    }
    givenTolerance();
  }

  Problem problem(CostArray array) {
    return new Problem(
        array,
        algebra(),
        maximize,
        isAutoTolerance() ? Problem.autoTolerance(array) : givenTolerance());
  }

  private BigDecimal givenTolerance() {
    if (tolerance == null || isAutoTolerance()) {
      return BigDecimal.ZERO;
    }
    String refusal =
        "--tolerance: '"
            + tolerance
            + "' is not auto or a number from 0 up, of at most "
            + Limits.DIGITS
            + " digits";
    try {
      BigDecimal value = new BigDecimal(tolerance);
      if (value.signum() < 0 || !Limits.admits(value)) {
        throw new BadInputException(refusal);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new BadInputException(refusal, e);
    }
  }
}
