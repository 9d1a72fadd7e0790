package org.monge.internal.campaign;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.monge.Arcs;
import org.monge.array.Property;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Problem;

/** Holds one question for the recognizer, and how it is to work on it. */
public record Trial(Problem problem, Property property, Arcs arcs, int threads) {
  Trial with(Problem other) {
    return new Trial(other, property, arcs, threads);
  }

  /** Mentions the options of {@code recognize} that ask the same. */
  public String options() {
    BigDecimal tolerance = problem.tolerance();
    return String.format(
        Locale.ROOT,
        "‹option property %s› ‹option algebra %s›%s%s ‹option arcs %s› ‹option threads %d›",
        property,
        problem.algebra(),
        problem.maximize() ? " ‹option maximize›" : "",
        tolerance.signum() > 0 ? " ‹option tolerance " + tolerance.toPlainString() + "›" : "",
        arcs,
        threads);
  }

  /** Returns whether the entries are binary floats, which take other paths than decimals. */
  public boolean isFloats() {
    return problem.source().encoding() instanceof Encoding.Binary;
  }

  /** Returns the exact entries in row-major order. */
  public List<String> entries() {
    Entries entries = problem.source().entries();
    return LongStream.range(0, entries.size()).mapToObj(i -> entries.get(i).toString()).toList();
  }
}
