package org.monge.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.monge.internal.run.Budget;
import org.monge.internal.verify.keys.Costs;

/**
 * Checks a Monge sequence by its definition, so each check lists the minimal coverings of one cell.
 */
final class SequenceChecks implements Checks {
  private static final long serialVersionUID = 1L;

  private final Costs costs;
  private final int[] sequence;

  /** For each cell, this is its place in the sequence. */
  private final int[] place;

  private SequenceChecks(Costs costs, int[] sequence, int[] place) {
    this.costs = costs;
    this.sequence = sequence;
    this.place = place;
  }

  /** Returns the checks of a sequence. Throws a {@link Flaw} unless it lists each cell once. */
  static Checks of(Costs costs, int[] sequence) {
    int[] place = new int[costs.shape.cells()];
    Arrays.fill(place, -1);
    for (int i = 0; i < sequence.length; i++) {
      if (place[sequence[i]] >= 0) {
        throw new Flaw("the sequence lists " + costs.exact.name(sequence[i]) + " twice");
      }
      place[sequence[i]] = i;
    }
    if (sequence.length < place.length) {
      throw new Flaw("the sequence lists " + sequence.length + " of " + place.length + " cells");
    }
    int[] axes =
        IntStream.range(0, costs.shape.axes()).filter(k -> costs.shape.size(k) > 1).toArray();
    return axes.length == 2
        ? new RowPairChecks(costs, sequence, place, axes)
        : new SequenceChecks(costs, sequence, place);
  }

  @Override
  public int count() {
    return sequence.length;
  }

  @Override
  public void check(int number, Budget budget) {
    Map<Integer, List<Integer>> byHeld = new TreeMap<>();
    for (int i = number + 1; i < sequence.length; i++) {
      int held = MinimalCovering.held(costs.shape, sequence[number], sequence[i]);
      byHeld.computeIfAbsent(held, unused -> new ArrayList<>()).add(sequence[i]);
    }
    new Listing(sequence[number], byHeld, budget).chooseAxes(new int[0], 0);
  }

  /** Chooses first the axes on which each tuple holds the pivot's index, and then the tuples. */
  private final class Listing {
    private final int pivot;
    private final Map<Integer, List<Integer>> byHeld;
    private final Budget budget;

    Listing(int pivot, Map<Integer, List<Integer>> byHeld, Budget budget) {
      this.pivot = pivot;
      this.byHeld = byHeld;
      this.budget = budget;
    }

    /** The tuples of a minimal covering hold different sets of axes, so these can ascend. */
    void chooseAxes(int[] held, int covered) {
      budget.check();
      if (covered == (1 << costs.shape.axes()) - 1) {
        chooseTuples(held, new long[0]);
        return;
      }
      int[] more = Arrays.copyOf(held, held.length + 1);
      for (int axes : byHeld.keySet()) {
        more[held.length] = axes;
        if ((held.length == 0 || axes > held[held.length - 1])
            && MinimalCovering.eachIsNeeded(more)) {
          chooseAxes(more, covered | axes);
        }
      }
    }

    private void chooseTuples(int[] held, long[] tuples) {
      budget.check();
      long[] more = Arrays.copyOf(tuples, tuples.length + 1);
      MinimalCovering covering = new MinimalCovering(costs, pivot, more, budget);
      for (int cell : byHeld.getOrDefault(held[tuples.length], List.of())) {
        more[tuples.length] = cell;
        // A box only grows, so an earlier cell in it excuses every covering that starts this way.
        if (!covering.allOfBox(other -> place[(int) other] >= place[pivot])) {
          continue;
        }
        if (more.length < held.length) {
          chooseTuples(held, more);
        } else if (covering.excuse() == null) {
          throw new Flaw(
              "step "
                  + place[pivot]
                  + " of the sequence: "
                  + costs.exact.name(pivot)
                  + " is the first cell in the box of its violated covering "
                  + covering);
        }
      }
    }
  }
}
