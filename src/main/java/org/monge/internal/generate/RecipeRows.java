package org.monge.internal.generate;

import java.io.Serializable;
import java.math.BigDecimal;
import org.monge.array.Shape;
import org.monge.internal.array.EntrySummary;
import org.monge.internal.array.RowFunction;
import org.monge.internal.run.Dice;

/**
 * Computes any cells of a recipe's array. The order of the draws is that of a pass over the
 * unshuffled array, and each is found from the cell's number. Each step has its own dice, so arrays
 * that differ only in noise or shuffle share everything else.
 */
final class RecipeRows implements RowFunction {
  private static final long serialVersionUID = 1L;
  private static final long SLICE_CONSTANTS = 1_000_000;

  /**
   * The constants of this many positions of an axis are kept, and the rest are drawn at each use.
   */
  private static final int KEPT = 1 << 16;

  private final Recipe recipe;
  private final Layer layer;
  private final Shuffle shuffle;
  private final Dice jitter;
  private final long amplitude;
  private final Dice constants;
  private final long constantBound;

  /** For each axis, this counts the constants that are drawn before its own. */
  private final long[] skipped;

  private final int[][] kept;

  /** Travels to a task in place of the rows, whose tables may be long. */
  private record Travelling(
      String family, Shape shape, long seed, BigDecimal noise, boolean shuffle)
      implements Serializable {
    private Object readResolve() {
      return new RecipeRows(new Recipe(Families.named(family), shape, seed, noise, shuffle));
    }
  }

  RecipeRows(Recipe recipe) {
    Shape shape = recipe.shape();
    Dice dice = new Dice(recipe.seed());
    this.recipe = recipe;
    this.layer = recipe.family().layer(shape, dice.split());
    this.jitter = dice.split();
    this.constants = dice.split();
    this.shuffle = recipe.shuffle() ? Shuffle.draw(shape, dice) : Shuffle.NONE;
    this.amplitude = recipe.noise().multiply(BigDecimal.valueOf(Family.SCALE)).longValueExact();
    this.constantBound = recipe.family().hasSliceConstants() ? SLICE_CONSTANTS : 1;
    this.skipped = new long[shape.axes()];
    this.kept = new int[shape.axes()][];
    for (int k = 0; k < kept.length; k++) {
      skipped[k] = k == 0 ? 0 : skipped[k - 1] + shape.size(k - 1);
      kept[k] = new int[Math.min(shape.size(k), KEPT)];
      for (int i = 0; i < kept[k].length; i++) {
        kept[k][i] = (int) drawConstant(k, i);
      }
    }
  }

  /** Returns the summary of all entries, without reading any. */
  EntrySummary summary() {
    return new EntrySummary(layer.firstForbidden(shuffle), -1, 0);
  }

  @Override
  public void fill(int[] cell, int[] columns, int count, long[] words) {
    int last = cell.length - 1;
    int[] indices = new int[last];
    long first = 0;
    long shared = 0;
    for (int k = 0; k < last; k++) {
      indices[k] = shuffle.index(k, cell[k]);
      first += indices[k] * recipe.shape().longStride(k);
      shared += cell[k] < kept[k].length ? kept[k][cell[k]] : drawConstant(k, cell[k]);
    }
    int start = cell[last];
    shuffle.indices(last, start, columns, count, words);
    layer.fill(new RowIndices(indices, first), count, words);
    // Each step has a short loop of its own, which runs faster than one that does it all.
    int[] known = kept[last];
    for (int t = 0; t < count; t++) {
      int position = start + columns[t];
      long constant = position < known.length ? known[position] : drawConstant(last, position);
      words[t] = plus(words[t], shared + constant);
    }
    if (amplitude > 0) {
      addNoise(first, start, columns, count, words);
    }
  }

  private void addNoise(long first, int start, int[] columns, int count, long[] words) {
    int last = kept.length - 1;
    for (int t = 0; t < count; t++) {
      long cell = first + shuffle.index(last, start + columns[t]);
      words[t] = plus(words[t], jitter.peek(cell, amplitude + 1));
    }
  }

  private static long plus(long word, long amount) {
    return word == INFINITY ? INFINITY : word + amount;
  }

  private long drawConstant(int axis, int position) {
    return constants.peek(skipped[axis] + shuffle.index(axis, position), constantBound);
  }

  private Object writeReplace() {
    return new Travelling(
        recipe.family().name(), recipe.shape(), recipe.seed(), recipe.noise(), recipe.shuffle());
  }
}
