package org.monge.internal.kernel.screen;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Label;

/**
 * Holds what the scans of some pivots have found. Pivots go by their steps.
 *
 * <p>The <em>price</em> of a remnant is the most that the rest of a covering can lose in taking it
 * over, with the pivot's cost. A covering that starts with a tuple is not violated if that tuple
 * costs at least its own price.
 */
public final class Screened implements Serializable {
  private static final long serialVersionUID = 1L;

  /** These pivots may have a violated covering of three or more tuples. */
  public final BitSet open = new BitSet();

  /** These pivots are not known to meet their inequalities with two tuples strictly. */
  public final BitSet loose = new BitSet();

  /** This counts the cells that the scans have read in rows. */
  long cellsRead;

  private final List<Patch> patches = new ArrayList<>();
  private @Nullable Label label;
  private int labelled = Integer.MAX_VALUE;

  /**
   * Holds lower bounds on some prices. A remnant's place is a sum of one from each list.
   *
   * @param prices by kept place, then by given place, and then by step
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Patch(int remnant, int firstStep, int[] givenPlaces, int[] keptPlaces, long[] prices)
      implements Serializable {}

  /** Returns a label of the first pivot that was found not to be valid, or null. */
  public @Nullable Label label() {
    return label;
  }

  public long cellsRead() {
    return cellsRead;
  }

  /** Returns the step of that pivot, or else a number above all steps. */
  public int labelled() {
    return labelled;
  }

  void addLabel(int step, Label found) {
    if (label == null
        || step < labelled
        || (step == labelled && Arrays.compare(found.covering(), label.covering()) < 0)) {
      label = found;
      labelled = step;
    }
  }

  void addPatch(Patch patch) {
    patches.add(patch);
  }

  /** Takes in the findings of other scans, and returns this. */
  public Screened add(Screened other) {
    cellsRead += other.cellsRead;
    open.or(other.open);
    loose.or(other.loose);
    patches.addAll(other.patches);
    if (other.label != null) {
      addLabel(other.labelled, other.label);
    }
    return this;
  }

  /**
   * Moves the prices that were found into tables.
   *
   * @param tables for each remnant's block, the price of each point for each of the steps, which
   *     run fastest; null until a block has one
   * @param floor is put for any lower price, which is sound and keeps sums of prices in range
   */
  public void movePrices(long[][] tables, int[][] order, int steps, long floor) {
    for (Patch patch : patches) {
      if (tables[patch.remnant] == null) {
        tables[patch.remnant] =
            new long[Math.toIntExact(Points.count(order, patch.remnant) * steps)];
        Arrays.fill(tables[patch.remnant], floor);
      }
      long[] table = tables[patch.remnant];
      int pivots = patch.prices.length / patch.givenPlaces.length / patch.keptPlaces.length;
      int next = 0;
      for (int kept : patch.keptPlaces) {
        for (int given : patch.givenPlaces) {
          for (int i = 0, at = (kept + given) * steps + patch.firstStep; i < pivots; i++, at++) {
            table[at] = Math.max(table[at], patch.prices[next++]);
          }
        }
      }
    }
    patches.clear();
  }
}
