package org.monge.internal.kernel.screen;

import java.util.Arrays;
import org.monge.internal.array.Runs;
import org.monge.internal.array.Tiles;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.proxy.Costs;

/**
 * Reads the lines of a scan. A <em>line</em> is a piece of a row, with a point on each axis that is
 * neither given nor kept. Between them, the lines hold each point of those axes that is alive.
 */
final class ScanLines {
  long cellsRead;

  private final Costs costs;
  private final long stride;
  private final Points points;
  private final int[][] pieces;
  private final int longest;

  /** Lists the lines on a block, which holds the row axis, that are alive at a step. */
  ScanLines(Costs costs, int[][] order, int block, int step) {
    int axis = costs.rowAxis();
    int across = block ^ (1 << axis);
    int alive = order[axis].length - step - 1;
    this.costs = costs;
    this.stride = costs.shape().longStride(axis);
    this.points =
        Points.of(costs.shape(), order, across, 0, Math.toIntExact(Points.count(order, across)), 0);
    this.longest = Math.min(alive, Math.min(Runs.LONGEST, Tiles.workingCells() + 2));
    this.pieces = new int[(alive - 1) / longest + 1][];
    for (int i = 0; i < pieces.length; i++) {
      int from = step + 1 + i * longest;
      pieces[i] =
          Arrays.copyOfRange(
              order[axis], from, from + Math.min(longest, order[axis].length - from));
    }
  }

  int count() {
    return Math.multiplyExact(points.levels.length, pieces.length);
  }

  int longest() {
    return longest;
  }

  /** Returns the first step at which a line is no longer alive, but for its columns. */
  int level(int line) {
    return points.levels[line / pieces.length];
  }

  /** Returns the part of a cell's number that all cells of a line share. */
  long offset(int line) {
    return points.offsets[line / pieces.length];
  }

  /** Returns the indices of a line on the row axis. */
  int[] columns(int line) {
    return pieces[line % pieces.length];
  }

  /** Returns how many alive columns lie before a line's. */
  int skipped(int line) {
    return line % pieces.length * longest;
  }

  /** Returns the part of a cell's number that a column gives. */
  long step(int column) {
    return column * stride;
  }

  /** Copies the proxies at some columns of a row into a lane. */
  void read(long row, int[] columns, Lane into, int at) {
    costs.gather(row, stride, columns, columns.length, into, at);
    cellsRead += columns.length;
  }
}
