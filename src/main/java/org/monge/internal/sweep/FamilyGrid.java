package org.monge.internal.sweep;

import java.math.BigDecimal;
import java.util.List;
import org.monge.internal.array.Limits;
import org.monge.internal.format.json.Node;
import org.monge.internal.generate.Families;
import org.monge.internal.generate.Family;

/** Numbers every combination of d, n, noise and seed for one family. The seed runs fastest. */
record FamilyGrid(String family, Values d, Values n, Values noise, Values seed, boolean shuffle)
    implements ParameterGrid {
  /** Reads a grid for one item of its key {@code family}. */
  static FamilyGrid read(Node node, Node item) {
    Family family = item.checking(() -> Families.named(item.text()));
    node.allow("family", "d", "n", "noise", "seed", "shuffle");
    Values d = Values.read(node.require("d"), 0, value -> value.whole(2, Limits.AXES));
    Values n = ParameterGrid.side("n", node.require("n"));
    Values noise = sideOr(node, "noise", family.defaultNoise());
    Values seed = sideOr(node, "seed", BigDecimal.ONE);
    boolean shuffle = node.find("shuffle").map(Node::flag).orElse(false);
    ParameterGrid.requireFew(node, List.of(d, n, noise, seed));
    return new FamilyGrid(family.name(), d, n, noise, seed, shuffle);
  }

  private static Values sideOr(Node node, String key, BigDecimal usual) {
    return node.find(key)
        .map(side -> ParameterGrid.side(key, side))
        .orElse(Values.of(List.of(usual.stripTrailingZeros())));
  }

  @Override
  public int size() {
    return d.size() * n.size() * noise.size() * seed.size();
  }

  @Override
  public Instance get(int index) {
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

  @Override
  public boolean contains(Instance instance) {
    return instance instanceof Instance.Generated point
        && family.equals(point.family())
        && shuffle == point.shuffle()
        && d.contains(BigDecimal.valueOf(point.d()))
        && n.contains(BigDecimal.valueOf(point.n()))
        && noise.contains(point.noise())
        && seed.contains(BigDecimal.valueOf(point.seed()));
  }
}
