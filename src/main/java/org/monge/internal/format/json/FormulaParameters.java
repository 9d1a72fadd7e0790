package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Text;
import org.monge.internal.formula.Formula;
import org.monge.internal.generate.Family;
import org.monge.internal.generate.Recipe;
import org.monge.internal.option.Option;
import org.monge.internal.run.Storage;

/**
 * Says which numbers of a formula file a sweep may set, and carries them to the file's reader.
 *
 * @param names the parameters that may be set
 * @param defaults the values that the file gives them
 * @param family the family that the file names, or null if it has a cost of its own
 */
public record FormulaParameters(
    Set<String> names, Map<String, BigDecimal> defaults, @Nullable Family family) {
  /** Only a sweep sets this. Each item is a name, an equals sign and a number. */
  private static final Option<List<String>> GIVEN = Option.list("parameters", "NAME=X", "");

  /**
   * Reads them from a file, without its data. Throws {@link BadInputException} if it is no formula.
   */
  public static FormulaParameters read(Storage storage, String location) {
    return Text.read(
        storage,
        location,
        null,
        text -> {
          try (JsonCursor json = new JsonCursor(text.open(), new NumberParser('.'))) {
            return of(tree(json));
          }
        });
  }

  private static Node tree(JsonCursor json) throws IOException {
    try {
      if (json.next() != JsonToken.START_OBJECT) {
        throw new BadInputException("it is no formula file");
      }
      return json.tree();
    } catch (JsonProcessingException e) {
      throw json.fault(e);
    }
  }

  private static FormulaParameters of(Node root) {
    FormulaReader.requireVersion(root);
    Map<String, BigDecimal> defaults = new TreeMap<>();
    if (root.find(FormulaFamily.KEY).isPresent()) {
      Recipe recipe = FormulaFamily.recipe(root, Map.of());
      defaults.put("seed", BigDecimal.valueOf(recipe.seed()).stripTrailingZeros());
      defaults.put("noise", recipe.noise());
      if (recipe.shape().isCubic()) {
        defaults.put("n", BigDecimal.valueOf(recipe.shape().diagonal()).stripTrailingZeros());
      }
      return new FormulaParameters(
          new TreeSet<>(List.of("n", "noise", "seed")), defaults, recipe.family());
    }
    Map<String, Node> declared = root.fieldsOf("parameters");
    declared.forEach(
        (name, node) ->
            defaults.put(node.checking(() -> Formula.checkedName(name)), node.number()));
    if (root.fieldsOf("data").values().stream().anyMatch(Node::isObject)) {
      long seed = seed(Optional.ofNullable(declared.get("seed")), Map.of());
      defaults.put("seed", BigDecimal.valueOf(seed).stripTrailingZeros());
    }
    return new FormulaParameters(defaults.keySet(), defaults, null);
  }

  /** Returns options under which a formula file is read with these values in place of its own. */
  public static ReadOptions set(ReadOptions options, Map<String, BigDecimal> values) {
    return options.with(
        GIVEN,
        values.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()).toList());
  }

  /** Returns the values that were {@link #set}. */
  static Map<String, BigDecimal> given(ReadOptions options) {
    Map<String, BigDecimal> values = new HashMap<>();
    for (String item : options.values().get(GIVEN)) {
      int sign = item.indexOf('=');
      values.put(item.substring(0, sign), new BigDecimal(item.substring(sign + 1)));
    }
    return values;
  }

  /** Returns the seed that was given, or else the file's own, or else 1. */
  static long seed(Optional<Node> own, Map<String, BigDecimal> given) {
    long stated = own.map(node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L);
    return given.getOrDefault("seed", BigDecimal.valueOf(stated)).longValueExact();
  }
}
