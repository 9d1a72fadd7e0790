package org.monge.internal.format.json;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.internal.array.Limits;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.Packing;
import org.monge.internal.generate.Families;
import org.monge.internal.generate.Family;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Storage;

/** Reads and writes the formula file that holds the recipe of a generated array. */
public final class FormulaFamily {
  /** A formula file that has this key names a family, and has no cost of its own. */
  static final String KEY = "family";

  private FormulaFamily() {}

  /** Tells whether a location's name is that of a formula file. */
  public static boolean isNamedBy(String location) {
    String name = location.toLowerCase(Locale.ROOT);
    return name.endsWith(".formula.json") || name.endsWith(".formula.json.gz");
  }

  /** Writes a recipe, or throws {@link BadInputException} if the file cannot be written. */
  public static void write(Storage storage, String location, Recipe recipe) {
    byte[] text =
        String.format(
                Locale.ROOT,
                "{\"%s\": %d, \"%s\": \"%s\", \"shape\": %s, \"seed\": %d, \"noise\": %s, \"shuffle\": %b}",
                FormulaReader.KEY,
                FormulaReader.VERSION,
                KEY,
                recipe.family().name(),
                Arrays.toString(recipe.shape().sizes()),
                recipe.seed(),
                recipe.noise().toPlainString(),
                recipe.shuffle())
            .concat("\n")
            .getBytes(StandardCharsets.US_ASCII);
    try {
      storage.write(location, Packing.forName(location, out -> out.write(text)));
    } catch (IOException e) {
      throw new BadInputException(location + ": cannot write it: " + Storage.reason(e), e);
    }
  }

  /** Returns the array of a file. A sweep may give its seed, its noise, and n for all its sizes. */
  static Input read(Node root, Map<String, BigDecimal> given) {
    Recipe recipe = recipe(root, given);
    return new Input(root.require("shape").checking(recipe::defined), null, "formula", List.of());
  }

  static Recipe recipe(Node root, Map<String, BigDecimal> given) {
    root.allow(FormulaReader.KEY, KEY, "shape", "seed", "noise", "shuffle");
    Node named = root.require(KEY);
    Family family = named.checking(() -> Families.named(named.text()));
    Node stated = root.require("shape");
    BigDecimal n = given.get("n");
    List<Long> sizes =
        stated.items().stream()
            .map(size -> size.whole(n == null ? size.number() : n, 1, Limits.CELLS))
            .toList();
    long seed = FormulaParameters.seed(root.find("seed"), given);
    BigDecimal own =
        root.find("noise")
            .map(node -> node.checking(() -> Recipe.checkedNoise(node.number())))
            .orElse(family.defaultNoise());
    BigDecimal noise = given.getOrDefault("noise", own);
    boolean shuffle = root.find("shuffle").map(Node::flag).orElse(false);
    return stated.checking(() -> new Recipe(family, Shapes.unlimited(sizes), seed, noise, shuffle));
  }
}
