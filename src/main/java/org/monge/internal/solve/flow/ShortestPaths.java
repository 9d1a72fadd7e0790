package org.monge.internal.solve.flow;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.Budget;

/**
 * Finds a min-cost flow by successive shortest paths, with amounts of any size. Unlike OR-Tools it
 * starts at once and gives the dual prices, which the phases of {@link FlowPhases} need.
 *
 * <p>No arc's cost is below the prices of its two ends, and an arc with flow costs exactly that.
 * Each price is a sum along two paths, so it stays within 8·min(rows, columns) times the largest
 * cost.
 */
public final class ShortestPaths {
  /** Tells how a call of {@link #run} ended. */
  public enum End {
    OPTIMAL,
    INFEASIBLE,
    OUT_OF_WORK
  }

  private static final long FAR = Long.MAX_VALUE;

  /** Represents the flow on an arc, in a list of those into one column. */
  private static final class Inflow {
    final int row;
    final int column;
    BigInteger amount = BigInteger.ZERO;
    @Nullable Inflow next;

    Inflow(int row, int column, @Nullable Inflow next) {
      this.row = row;
      this.column = column;
      this.next = next;
    }
  }

  final long[] rowPrice;
  final long[] columnPrice;
  private final Network network;
  private final BigInteger[] supply;
  private final BigInteger[] demand;
  private final @Nullable Inflow[] into;
  private long work;

  // The fields below hold the state of one search.
  private final long[] distance;
  private final int[] fromRow;
  private final Inflow[] reachedBy;
  private final BitSet scanned = new BitSet();
  private final ColumnHeap heap;
  private long nearest;
  private int sink;

  /** Supplies and demands must have equal totals. */
  public ShortestPaths(Network network, BigInteger[] supply, BigInteger[] demand) {
    this.network = network;
    this.supply = supply.clone();
    this.demand = demand.clone();
    this.rowPrice = new long[network.rows];
    this.columnPrice = new long[network.columns];
    this.into = new Inflow[network.columns];
    this.distance = new long[network.columns];
    this.fromRow = new int[network.columns];
    this.reachedBy = new Inflow[network.rows];
    this.heap = new ColumnHeap(distance);
    setFirstPrices();
    for (int row = 0; row < network.rows; row++) {
      fillFreeArcs(row);
    }
  }

  /** Goes on until the flow is complete, or about the given number of arcs have been read. */
  public End run(long workLimit, Budget budget) {
    for (int row = 0; row < network.rows; row++) {
      while (supply[row].signum() > 0) {
        budget.check();
        if (work > workLimit) {
          return End.OUT_OF_WORK;
        }
        if (!search(row)) {
          return End.INFEASIBLE;
        }
        augment(row);
      }
    }
    return End.OPTIMAL;
  }

  public List<Flow> flows() {
    List<Flow> flows = new ArrayList<>();
    for (Inflow first : into) {
      for (Inflow flow = first; flow != null; flow = flow.next) {
        flows.add(new Flow(flow.row, flow.column, flow.amount));
      }
    }
    return flows;
  }

  /** Takes out the row minima and then the column minima. */
  private void setFirstPrices() {
    Arrays.fill(columnPrice, FAR);
    int[] head = network.head;
    long[] cost = network.cost;
    for (int row = 0; row < network.rows; row++) {
      long least = FAR;
      for (int arc = network.start[row]; arc < network.start[row + 1]; arc++) {
        least = Math.min(least, cost[arc]);
      }
      rowPrice[row] = least;
      for (int arc = network.start[row]; arc < network.start[row + 1]; arc++) {
        columnPrice[head[arc]] = Math.min(columnPrice[head[arc]], cost[arc] - least);
      }
    }
  }

  private void fillFreeArcs(int row) {
    int end = network.start[row + 1];
    for (int arc = network.start[row]; arc < end && supply[row].signum() > 0; arc++) {
      int column = network.head[arc];
      if (network.cost[arc] == rowPrice[row] + columnPrice[column] && demand[column].signum() > 0) {
        BigInteger amount = supply[row].min(demand[column]);
        send(row, column, amount);
        supply[row] = supply[row].subtract(amount);
        demand[column] = demand[column].subtract(amount);
      }
    }
  }

  /**
   * Finds the nearest column with demand by Dijkstra's search, and reprices so that its path costs
   * 0.
   */
  private boolean search(int source) {
    Arrays.fill(distance, FAR);
    scanned.clear();
    heap.clear();
    nearest = FAR;
    work += network.columns;
    scan(source, 0);
    while (heap.least() < nearest) {
      int column = heap.take();
      for (Inflow flow = into[column]; flow != null; flow = flow.next) {
        if (!scanned.get(flow.row)) {
          reachedBy[flow.row] = flow;
          scan(flow.row, distance[column]);
        }
      }
    }
    if (nearest == FAR) {
      return false;
    }
    for (int row = scanned.nextSetBit(0); row >= 0; row = scanned.nextSetBit(row + 1)) {
      rowPrice[row] += nearest - (row == source ? 0 : distance[reachedBy[row].column]);
    }
    for (int column = 0; column < network.columns; column++) {
      columnPrice[column] -= Math.max(0, nearest - Math.min(nearest, distance[column]));
    }
    return true;
  }

  private void scan(int row, long reached) {
    scanned.set(row);
    int[] head = network.head;
    long[] cost = network.cost;
    long base = reached - rowPrice[row];
    int end = network.start[row + 1];
    work += end - network.start[row];
    for (int arc = network.start[row]; arc < end; arc++) {
      int column = head[arc];
      long length = base + cost[arc] - columnPrice[column];
      if (length < nearest && length < distance[column]) {
        distance[column] = length;
        fromRow[column] = row;
        if (demand[column].signum() > 0) {
          nearest = length;
          sink = column;
        } else {
          heap.lower(column);
        }
      }
    }
  }

  private void augment(int source) {
    BigInteger amount = supply[source].min(demand[sink]);
    for (int row = fromRow[sink]; row != source; row = fromRow[reachedBy[row].column]) {
      amount = amount.min(reachedBy[row].amount);
    }
    supply[source] = supply[source].subtract(amount);
    demand[sink] = demand[sink].subtract(amount);
    int column = sink;
    for (int row = fromRow[column]; row != source; row = fromRow[column]) {
      send(row, column, amount);
      column = reachedBy[row].column;
      send(row, column, amount.negate());
    }
    send(source, column, amount);
  }

  /** Changes the flow on an arc, and keeps only positive flows in the column's list. */
  private void send(int row, int column, BigInteger change) {
    Inflow before = null;
    Inflow flow = into[column];
    while (flow != null && flow.row != row) {
      before = flow;
      flow = flow.next;
    }
    if (flow == null) {
      flow = new Inflow(row, column, into[column]);
      into[column] = flow;
    }
    flow.amount = flow.amount.add(change);
    if (flow.amount.signum() > 0) {
      return;
    }
    if (before == null) {
      into[column] = flow.next;
    } else {
      before.next = flow.next;
    }
  }
}
