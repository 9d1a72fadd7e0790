package org.monge.internal.generate;

import java.math.BigDecimal;
import java.util.Arrays;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.Limits;
import org.monge.internal.run.Dice;

/**
 * Holds all that fixes a generated array. Equal recipes give equal arrays on every JVM.
 *
 * @param noise each cell gains a random whole number from 0 to 100 times this
 * @param shuffle whether each axis is put in a random order at the end
 */
public record Recipe(Family family, Shape shape, long seed, BigDecimal noise, boolean shuffle) {
  // With these two limits no entry of any family comes near the range of a long.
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
    family.checkShape(shape);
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

  /**
   * Makes the array. Each step has its own dice, so arrays that differ only in noise or shuffle
   * share everything else.
   */
  public CostArray generate() {
    Dice dice = new Dice(seed);
    Dice entries = dice.split();
    Dice jitter = dice.split();
    Dice constants = dice.split();
    Grid grid = new Grid(shape);
    family.fill(grid, entries);
    grid.addNoise(noise.multiply(BigDecimal.valueOf(Family.SCALE)).longValueExact(), jitter);
    if (family.hasSliceConstants()) {
      grid.addSliceConstants(constants);
    }
    if (shuffle) {
      grid.shuffle(dice);
    }
    return CostArray.of(grid.toArray());
  }
}
