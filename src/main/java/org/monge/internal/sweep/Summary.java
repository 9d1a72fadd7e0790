package org.monge.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.monge.array.Shape;

/**
 * Keeps running totals of a sweep's rows, with the seeds of each point pooled. Its size is capped.
 */
final class Summary {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_ERRORS = 50;

  /**
   * Holds what the rows of one point share.
   *
   * @param family empty for files, which are pooled by shape
   */
  record Point(String family, int d, int n, double cells, double noise) {}

  /** Holds the totals of one point. */
  static final class PointTotals {
    int rows;
    int successes;
    int open;
    int peels;
    double peeledShares;
    double seconds;

    /** Returns the percentage of rows that are yes or optimal. */
    double success() {
      return 100.0 * successes / rows;
    }

    /** Returns the mean percentage of the diagonal that was peeled, or NaN if no row has a peel. */
    double depth() {
      return 100 * peeledShares / peels;
    }

    double meanSeconds() {
      return seconds / rows;
    }
  }

  private final Map<Point, PointTotals> points = new LinkedHashMap<>();
  private final Map<String, Integer> verdicts = new TreeMap<>();
  private final List<Row> errors = new ArrayList<>();
  private int missing;
  private int unplotted;

  void add(Window.Slot slot) {
    missing += slot.standing == Window.Standing.MISSING ? 1 : 0;
    slot.lines.forEach(line -> add(Row.parse(line).orElseThrow()));
  }

  private void add(Row row) {
    String verdict = row.isError() ? "error" : row.get(Column.VERDICT);
    verdicts.merge(verdict, 1, Integer::sum);
    if (row.isError()) {
      if (errors.size() < MOST_ERRORS) {
        errors.add(row);
      }
      return;
    }
    Point point =
        new Point(
            row.get(Column.FAMILY),
            (int) row.number(Column.D),
            (int) row.number(Column.N),
            Arrays.stream(Shape.parse(row.get(Column.SHAPE)).sizes())
                .asDoubleStream()
                .reduce(1, (a, b) -> a * b),
            row.number(Column.NOISE));
    if (points.size() == MOST_POINTS && !points.containsKey(point)) {
      unplotted++;
      return;
    }
    PointTotals totals = points.computeIfAbsent(point, key -> new PointTotals());
    totals.rows++;
    totals.successes += verdict.equals("yes") || verdict.equals("optimal") ? 1 : 0;
    totals.open += row.isOpen() ? 1 : 0;
    totals.seconds += row.number(Column.SECONDS);
    if (!row.get(Column.PEELED).isEmpty()) {
      totals.peels++;
      totals.peeledShares += row.number(Column.PEELED) / point.n();
    }
  }

  Map<Point, PointTotals> points() {
    return points;
  }

  Map<String, Integer> verdicts() {
    return verdicts;
  }

  /** Returns the first few error rows. */
  List<Row> errors() {
    return errors;
  }

  /** Returns how many instances have no row. */
  int missing() {
    return missing;
  }

  /** Returns how many rows are counted by verdict, but lie past the cap on points. */
  int unplotted() {
    return unplotted;
  }
}
