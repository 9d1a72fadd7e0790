package org.monge.internal.format.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;

/**
 * Which columns of a long table hold what, by position from 0.
 *
 * @param group -1 if the table is one array
 */
public record Columns(List<Integer> axes, List<Integer> costs, int group) {
  /**
   * Finds the columns that the options name. Unless named, the cost is the last column left, and
   * the axes are all the others that have a heading.
   */
  public static Columns of(List<String> headings, ReadOptions options) {
    List<Integer> axes = findAll(headings, options.axes(), "‹option axes›");
    List<Integer> costs = findAll(headings, options.costs(), "‹option cost›");
    String groupBy = options.groupBy();
    int group = groupBy == null ? -1 : find(headings, groupBy, "‹option group-by›");
    List<Integer> used = new ArrayList<>(axes);
    used.addAll(costs);
    used.add(group);
    Set<Integer> taken = new HashSet<>();
    for (int column : used) {
      if (!taken.add(column)) {
        throw new BadInputException(
            "the column "
                + Excerpt.of(headings.get(column))
                + " is named twice in ‹option axes›, ‹option cost› and ‹option group-by›");
      }
    }
    List<Integer> left = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      if (!taken.contains(column) && !headings.get(column).isEmpty()) {
        left.add(column);
      }
    }
    if (costs.isEmpty()) {
      if (left.isEmpty()) {
        throw new BadInputException("no column is left for the cost");
      }
      costs.add(left.remove(left.size() - 1));
    }
    return new Columns(axes.isEmpty() ? left : axes, costs, group);
  }

  /** A table for rows with these columns. */
  public LongTable table(
      List<String> headings, LongTable.NameOrder order, ReadOptions options, String unit) {
    return new LongTable(pick(headings, axes), pick(headings, costs), order, options, unit);
  }

  /** The headings of the columns that play no part. */
  public List<String> unused(List<String> headings) {
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      boolean used = axes.contains(column) || costs.contains(column) || column == group;
      if (!used && !headings.get(column).isEmpty()) {
        unused.add(headings.get(column));
      }
    }
    return unused;
  }

  private static List<String> pick(List<String> headings, List<Integer> columns) {
    List<String> picked = new ArrayList<>();
    for (int column : columns) {
      picked.add(headings.get(column));
    }
    return picked;
  }

  private static List<Integer> findAll(List<String> headings, List<String> names, String flag) {
    List<Integer> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(find(headings, name, flag));
    }
    return columns;
  }

  /** By exact name, then by name in any case and spacing, then by position from 1. */
  private static int find(List<String> headings, String name, String flag) {
    String wanted = CsvText.name(name);
    boolean exact = headings.contains(wanted);
    int found = -1;
    for (int column = 0; column < headings.size(); column++) {
      String heading = headings.get(column);
      if (exact ? heading.equals(wanted) : fold(heading).equals(fold(wanted))) {
        if (found >= 0) {
          throw new BadInputException(
              flag + ": two columns are named " + Excerpt.of(name) + "; give a position from 1");
        }
        found = column;
      }
    }
    for (int column = 0; found < 0 && column < headings.size(); column++) {
      found = wanted.equals(Integer.toString(column + 1)) ? column : -1;
    }
    if (found < 0) {
      throw new BadInputException(
          flag + ": there is no column " + Excerpt.of(name) + " among " + Excerpt.list(headings));
    }
    return found;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "").replace("-", "");
  }
}
