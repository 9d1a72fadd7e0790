package org.monge.internal.structure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Label;
import org.monge.internal.certificate.Fact;

/**
 * Holds literals of {@link Precedences} that no Monge order has all at once, with the reason why.
 */
final class Nogood {
  /** The search keeps the two literals that it watches in front. */
  final int[] literals;

  /** This is the failing inequality behind it, if that is the reason. */
  private final @Nullable Label crossing;

  /** A learnt nogood follows from these, in the order of propagation. */
  private final List<Nogood> premises;

  private Nogood(int[] literals, @Nullable Label crossing, List<Nogood> premises) {
    this.literals = literals;
    this.crossing = crossing;
    this.premises = premises;
  }

  /** Rules out that a stands before b, b before c, and c before a. */
  static Nogood cycle(int ab, int bc, int ca) {
    return new Nogood(new int[] {ab, bc, ca}, null, List.of());
  }

  /**
   * Rules out the literals that make the label's pivot the minimum of its two cells, which cost
   * less.
   */
  static Nogood crossing(Label label, int... literals) {
    return new Nogood(literals, label, List.of());
  }

  static Nogood learnt(List<Nogood> premises, int... literals) {
    return new Nogood(literals, null, premises);
  }

  /** Lists this nogood and all that it rests on, premises first. */
  List<Fact> facts(Precedences precedences) {
    Map<Nogood, Integer> numbers = new HashMap<>();
    Map<Fact, Integer> facts = new LinkedHashMap<>();
    Deque<Nogood> stack = new ArrayDeque<>(List.of(this));
    while (!stack.isEmpty()) {
      Nogood top = stack.peek();
      int before = stack.size();
      top.premises.stream().filter(premise -> !numbers.containsKey(premise)).forEach(stack::push);
      if (stack.size() == before) {
        Fact fact = stack.pop().fact(precedences, numbers);
        facts.putIfAbsent(fact, facts.size());
        numbers.put(top, facts.get(fact));
      }
    }
    return List.copyOf(facts.keySet());
  }

  private Fact fact(Precedences precedences, Map<Nogood, Integer> numbers) {
    if (crossing != null) {
      long x = crossing.tuple(0);
      long y = crossing.tuple(1);
      return new Fact.Crossing(crossing.pivot(), x + y - crossing.pivot(), x, y);
    }
    List<Fact.Before> assumed = Arrays.stream(literals).mapToObj(precedences::describe).toList();
    if (premises.isEmpty()) {
      Fact.Before ab = assumed.get(0);
      return new Fact.Cycle(ab.axis(), ab.first(), ab.second(), assumed.get(1).second());
    }
    return new Fact.Lemma(assumed, premises.stream().map(numbers::get).toList());
  }
}
