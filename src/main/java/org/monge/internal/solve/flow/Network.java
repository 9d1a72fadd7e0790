package org.monge.internal.solve.flow;

import java.util.Arrays;

/**
 * Represents arcs from rows to columns, with costs. The arcs of a row lie together, from start[row]
 * on.
 */
public final class Network {
  final int rows;
  final int columns;
  final int[] start;
  final int[] head;
  final long[] cost;
  private int filledRows;
  private int arcs;

  /** Makes an empty network with room for a number of arcs. */
  public Network(int rows, int columns, int room) {
    this.rows = rows;
    this.columns = columns;
    this.start = new int[rows + 1];
    this.head = new int[room];
    this.cost = new long[room];
  }

  /** Adds an arc to the row that is being filled, in rising order of columns. */
  public void add(int column, long arcCost) {
    head[arcs] = column;
    cost[arcs++] = arcCost;
  }

  /** Goes on to the next row. */
  public void endRow() {
    start[++filledRows] = arcs;
  }

  /** Returns the number of an arc that exists. */
  int arc(int row, int column) {
    return Arrays.binarySearch(head, start[row], start[row + 1], column);
  }

  int arcs() {
    return arcs;
  }
}
