package org.monge.internal.generate;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.FunctionSource;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Sha256;

/**
 * Holds all that fixes a generated array. Equal recipes give equal arrays on every JVM.
 *
 * @param noise each cell gains a random whole number from 0 to 100 times this
 * @param shuffle whether each axis is put in a random order at the end
 */
public record Recipe(Family family, Shape shape, long seed, BigDecimal noise, boolean shuffle) {
  // With these two limits and that on cells, no entry of any family comes near the range of a long.
  private static final int LONGEST_AXIS = 10_000_000;
  private static final BigDecimal MOST_NOISE = BigDecimal.TEN.pow(12);

  /** Throws {@link BadInputException} if there is no such array. */
  public Recipe {
    noise = checkedNoise(noise);
    if (shape.axes() > Limits.AXES) {
      throw new BadInputException(shape.axes() + " axes are past the limit of " + Limits.AXES);
    }
    if (Arrays.stream(shape.sizes()).anyMatch(size -> size > LONGEST_AXIS)) {
      throw new BadInputException(
          "the shape " + shape + " is past the limit of " + LONGEST_AXIS + " indices to an axis");
    }
    family.checkShape(Limits.numbered(shape));
  }

  /** Returns a family by name, with its default noise. */
  public static Recipe of(String family, Shape shape, long seed, boolean shuffle) {
    Family named = Families.named(family);
    return new Recipe(named, shape, seed, named.defaultNoise(), shuffle);
  }

  /** Throws {@link BadInputException} unless the noise is in range and in whole hundredths. */
  public static BigDecimal checkedNoise(BigDecimal noise) {
    if (noise.signum() < 0
        || noise.compareTo(MOST_NOISE) > 0
        || noise.stripTrailingZeros().scale() > 2) {
      throw new BadInputException(
          "the noise is " + noise + "; give a number from 0 to 1e12, in steps of 0.01");
    }
    return noise.stripTrailingZeros();
  }

  /** Returns the array. It is stored if it is small, and otherwise computed as it is read. */
  public CostArray generate() {
    return CostArray.of(Tiles.isLarge(shape) ? computed() : computed().stored());
  }

  /** Returns the entries, computed as they are read. That suits a single pass at any size. */
  public CostSource computed() {
    RecipeRows rows = new RecipeRows(this);
    CostSource source = new FunctionSource(shape, 0, rows, false);
    source.remember(rows.summary());
    return source;
  }

  /**
   * Returns the array with a {@link CostSource#definition}, as a file that holds this recipe gives
   * it. Certificates are bound to the text that is hashed here, so it must never change.
   */
  public CostSource defined() {
    String text =
        "family "
            + family.name()
            + " "
            + shape
            + " "
            + seed
            + " "
            + noise.toPlainString()
            + " "
            + shuffle;
    byte[] hash = Sha256.start().digest(text.getBytes(StandardCharsets.US_ASCII));
    return new DefinedSource(generate().source(), HexFormat.of().formatHex(hash));
  }
}
