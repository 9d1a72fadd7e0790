package org.monge.internal.arcs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Holds arcs combined by the cell that they point to.
 *
 * @param labels the number of labels that the arcs belong to
 * @param cells the cells that have arcs, in rising order
 * @param arcs the number of arcs into each of those cells
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and is too large to copy.
public record Counts(long labels, int[] cells, long[] arcs) implements Serializable {
  /** Counts the arcs of one task as it finds them. */
  static final class Tally {
    private final Rule rule;
    private final long[] arcs;
    private long labels;

    Tally(Rule rule, int cells) {
      this.rule = rule;
      this.arcs = new long[cells];
    }

    /** Counts the labels of one covering. */
    void add(long pivot, long[] covering, long count) {
      labels += count;
      if (rule == Rule.CORRECTED) {
        arcs[(int) pivot] += count * covering.length;
      } else {
        for (long tuple : covering) {
          arcs[(int) tuple] += count * covering.length;
        }
      }
    }

    Counts counts() {
      int[] cells = IntStream.range(0, arcs.length).filter(cell -> arcs[cell] > 0).toArray();
      return new Counts(
          labels, cells, Arrays.stream(cells).mapToLong(cell -> arcs[cell]).toArray());
    }
  }

  Counts plus(Counts other) {
    int[] union = new int[cells.length + other.cells.length];
    long[] sums = new long[union.length];
    int size = 0;
    for (int i = 0, j = 0; i < cells.length || j < other.cells.length; size++) {
      boolean ownIsNext =
          j == other.cells.length || (i < cells.length && cells[i] <= other.cells[j]);
      union[size] = ownIsNext ? cells[i] : other.cells[j];
      if (ownIsNext) {
        sums[size] = arcs[i++];
      }
      if (j < other.cells.length && other.cells[j] == union[size]) {
        sums[size] = Math.addExact(sums[size], other.arcs[j++]);
      }
    }
    return new Counts(
        Math.addExact(labels, other.labels), Arrays.copyOf(union, size), Arrays.copyOf(sums, size));
  }

  /** Adds the arcs to indegrees, or with the sign -1 subtracts them. */
  public void addTo(long[] indegrees, int sign) {
    for (int i = 0; i < cells.length; i++) {
      indegrees[cells[i]] += sign * arcs[i];
    }
  }
}
