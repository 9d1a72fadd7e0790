package org.monge.internal.sweep;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.monge.internal.array.Limits;
import org.monge.internal.format.json.Node;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Storage;

/** Numbers every combination of the values that a plan lists for one family or one formula file. */
sealed interface ParameterGrid permits FamilyGrid, FormulaGrid {
  int size();

  Instance get(int index);

  boolean contains(Instance instance);

  /** Returns a grid for each family or formula file that the node lists. */
  static List<ParameterGrid> read(Node node, Storage storage, Globs globs) {
    List<Node> items = node.require("family").items();
    boolean mixed = !items.stream().allMatch(ParameterGrid::isFile);
    List<ParameterGrid> grids = new ArrayList<>();
    for (Node item : items) {
      grids.add(
          isFile(item)
              ? FormulaGrid.read(node, item, mixed, storage, globs)
              : FamilyGrid.read(node, item));
    }
    return grids;
  }

  /** No family has a dot or a slash in its name. */
  private static boolean isFile(Node item) {
    return item.text().contains(".") || item.text().contains("/");
  }

  /** Reads the values of a key that means the same for all families: n, seed or noise. */
  static Values side(String key, Node node) {
    return switch (key) {
      case "n" -> Values.read(node, 0, value -> value.whole(1, Limits.CELLS));
      case "seed" -> Values.read(node, 0, value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE));
      default ->
          Values.read(node, 2, value -> value.checking(() -> Recipe.checkedNoise(value.number())));
    };
  }

  /** Refuses a grid whose sides have more combinations than a plan may hold. */
  static void requireFew(Node node, Collection<Values> sides) {
    if (sides.stream().mapToDouble(Values::size).reduce(1, (a, b) -> a * b)
        > SweepPlan.MOST_INSTANCES) {
      throw node.refusal(SweepPlan.TOO_MANY);
    }
  }
}
