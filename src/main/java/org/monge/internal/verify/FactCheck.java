package org.monge.internal.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.array.Shape;
import org.monge.internal.certificate.Fact;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/** Replays a proof that an array has no Monge order. */
final class FactCheck {
  private final Costs costs;
  private final Shape shape;

  /** For each fact so far, these are the precedences that it rules out. */
  private final List<List<Fact.Before>> proved = new ArrayList<>();

  FactCheck(Costs costs) {
    this.costs = costs;
    this.shape = costs.shape;
  }

  /** Throws a {@link Flaw} unless each fact holds and the last one rules out every order. */
  void require(List<Fact> facts, Budget budget) {
    for (Fact fact : facts) {
      budget.check();
      try {
        proved.add(check(fact));
      } catch (Flaw flaw) {
        throw new Flaw("fact " + proved.size() + ": " + flaw.reason());
      }
    }
    if (proved.isEmpty() || !proved.get(proved.size() - 1).isEmpty()) {
      throw new Flaw("the facts do not end in a lemma that assumes nothing");
    }
  }

  private List<Fact.Before> check(Fact fact) {
    if (fact instanceof Fact.Crossing crossing) {
      return check(crossing);
    }
    if (fact instanceof Fact.Cycle cycle) {
      return List.of(
          before(cycle.axis(), cycle.a(), cycle.b()),
          before(cycle.axis(), cycle.b(), cycle.c()),
          before(cycle.axis(), cycle.c(), cycle.a()));
    }
    return check((Fact.Lemma) fact);
  }

  private List<Fact.Before> check(Fact.Crossing crossing) {
    List<Fact.Before> precedences = new ArrayList<>();
    for (int k = 0; k < shape.axes(); k++) {
      int low = shape.index(crossing.low(), k);
      int high = shape.index(crossing.high(), k);
      int x = shape.index(crossing.x(), k);
      int y = shape.index(crossing.y(), k);
      if (!(x == low && y == high) && !(x == high && y == low)) {
        throw new Flaw("its two pairs of cells have different indices on axis " + k);
      }
      if (low != high) {
        precedences.add(before(k, low, high));
      }
    }
    long[] sorted = {crossing.low(), crossing.high()};
    long[] crossed = {crossing.x(), crossing.y()};
    if (!costs.exceeds(sorted, crossed, true)) {
      throw new Flaw(costs.sentence(sorted, "is not worse than", crossed));
    }
    return precedences;
  }

  private List<Fact.Before> check(Fact.Lemma lemma) {
    Set<Fact.Before> known = new HashSet<>();
    lemma.assumed().forEach(one -> known.add(before(one.axis(), one.first(), one.second())));
    for (int number : lemma.uses()) {
      if (number >= proved.size()) {
        throw new Flaw("it uses fact " + number + ", which does not come before it");
      }
      List<Fact.Before> open = proved.get(number).stream().filter(p -> !known.contains(p)).toList();
      if (open.isEmpty()) {
        return lemma.assumed();
      }
      if (open.size() > 1) {
        throw new Flaw(
            "fact " + number + " has " + open.size() + " precedences that are not known");
      }
      known.add(open.get(0).reversed());
    }
    throw new Flaw("the facts that it uses reach no contradiction");
  }

  /**
   * Refuses an index before itself, as only two different indices must stand one way or the other.
   */
  private static Fact.Before before(int axis, int first, int second) {
    if (first == second) {
      throw new Flaw("it sets index " + first + " of axis " + axis + " before itself");
    }
    return new Fact.Before(axis, first, second);
  }
}
