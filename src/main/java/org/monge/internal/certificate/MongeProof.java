package org.monge.internal.certificate;

import java.util.List;
import org.monge.array.Order;

/** Proves that an array has a Monge order, or that it has none. */
public sealed interface MongeProof extends Proof {
  /** Gives an order in which every Monge inequality holds. */
  record Ordered(Order order) implements MongeProof {}

  /** Lists facts about any Monge order, numbered from 0. The last one rules out all orders. */
  record Contradiction(List<Fact> facts) implements MongeProof {
    public Contradiction {
      facts = List.copyOf(facts);
    }
  }
}
