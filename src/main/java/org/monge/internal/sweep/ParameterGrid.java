package org.monge.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.monge.internal.array.Limits;
import org.monge.internal.format.json.Node;
import org.monge.internal.generate.Families;
import org.monge.internal.generate.Recipe;

/** Numbers every combination of d, n, noise and seed for one family. The seed runs fastest. */
record ParameterGrid(
    String family, Values d, Values n, Values noise, Values seed, boolean shuffle) {

  /** Returns a grid for each family that the node lists. */
  static List<ParameterGrid> read(Node node) {
    node.allow("family", "d", "n", "noise", "seed", "shuffle");
    Values d = Values.read(node.require("d"), 0, value -> value.whole(2, Limits.AXES));
    Values n = Values.read(node.require("n"), 0, value -> value.whole(1, Limits.CELLS));
    Optional<Values> noise =
        node.find("noise").map(side -> Values.read(side, 2, ParameterGrid::checkNoise));
    Values seed =
        node.find("seed")
            .map(side -> Values.read(side, 0, value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE)))
            .orElse(Values.of(List.of(BigDecimal.ONE)));
    boolean shuffle = node.find("shuffle").map(Node::flag).orElse(false);
    if ((double) d.size() * n.size() * noise.map(Values::size).orElse(1) * seed.size()
        > SweepPlan.MOST_INSTANCES) {
      throw node.refusal(SweepPlan.TOO_MANY);
    }
    List<ParameterGrid> grids = new ArrayList<>();
    for (Node item : node.require("family").items()) {
      String name = item.text();
      Values usual =
          Values.of(
              List.of(
                  item.checking(() -> Families.named(name)).defaultNoise().stripTrailingZeros()));
      grids.add(new ParameterGrid(name, d, n, noise.orElse(usual), seed, shuffle));
    }
    return grids;
  }

  private static void checkNoise(Node node) {
    BigDecimal noise = node.number();
    node.checking(() -> Recipe.checkedNoise(noise));
  }

  int size() {
    return d.size() * n.size() * noise.size() * seed.size();
  }

  Instance.Generated get(int index) {
    int point = index / seed.size();
    int shape = point / noise.size();
    return new Instance.Generated(
        family,
        d.get(shape / n.size()).intValueExact(),
        n.get(shape % n.size()).intValueExact(),
        noise.get(point % noise.size()),
        seed.get(index % seed.size()).longValueExact(),
        shuffle);
  }

  boolean contains(Instance.Generated instance) {
    return family.equals(instance.family())
        && shuffle == instance.shuffle()
        && d.contains(BigDecimal.valueOf(instance.d()))
        && n.contains(BigDecimal.valueOf(instance.n()))
        && noise.contains(instance.noise())
        && seed.contains(BigDecimal.valueOf(instance.seed()));
  }
}
