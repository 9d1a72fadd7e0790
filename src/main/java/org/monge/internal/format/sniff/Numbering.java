package org.monge.internal.format.sniff;

import java.util.List;
import java.util.stream.IntStream;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;

/**
 * Spots the numbers that pandas leaves along one edge of a matrix under {@code index=False} or
 * {@code header=False}. With no empty corner, nothing marks them as names.
 */
public final class Numbering {
  /**
   * Describes a table's first row or first column.
   *
   * @param inner the row or column beside it
   * @param spare whether the table would be square without it
   */
  private record Edge(String name, String option, Fields values, Fields inner, boolean spare) {}

  private Numbering() {}

  /** Refuses a table of numbers alone where an edge is likely to be names, and notes a maybe. */
  public static void check(TableFrame frame, List<String> notes) {
    ReadOptions options = frame.options();
    Fields across = frame.row(0);
    Fields down = frame.column(frame.left());
    int extraRows = frame.isComplete() ? down.size() - across.size() : Integer.MAX_VALUE;
    if (extraRows == 0 || down.size() < 2 || across.size() < 2 || areBothEven(across, down)) {
      return;
    }

    if (options.header() == ReadOptions.Choice.AUTO) {

      check(frame, new Edge("row", "header", across, frame.row(1), extraRows == 1), notes);
    }
    if (options.rowNames() == ReadOptions.Choice.AUTO && (down.size() > 3 || extraRows == -1)) {
      Fields second = frame.column(frame.left() + 1);
      check(frame, new Edge("column", "row-names", down, second, extraRows == -1), notes);
    }
  }

  /** If both edges go in even steps, they are costs such as |i - j| and not names. */
  public static boolean areBothEven(Fields across, Fields down) {
    return across.size() > 2
        && down.size() > 2
        && across.areEvenlySpaced()
        && down.areEvenlySpaced();
  }

  private static void check(TableFrame frame, Edge edge, List<String> notes) {
    Fields values = edge.values();
    boolean rises = edge.spare() && values.size() > 2 && values.rise();
    boolean likely =
        values.countFromZero()
            || (values.areYears() && (edge.spare() || values.size() > 3))
            || (rises && values.size() > 3 && values.areConsecutive())
            || (rises && !edge.inner().canIndex());
    // If the next row or column goes in even steps too, the edge is a part of the costs' pattern.
    if (likely
        && !edge.inner().areEvenlySpaced()
        && ((edge.spare() && values.size() > 5) || holdsLargeCosts(frame))) {
      throw new BadInputException(
          "it is ambiguous: the first %s, %s, may hold names or costs; give ‹option %s yes› or ‹option %s no›"
              .formatted(edge.name(), Excerpt.list(values.values()), edge.option(), edge.option()));
    }
    boolean odd =
        values.rise()
            && (!edge.inner().canIndex()
                || (values.size() > 2
                    && values.areConsecutive()
                    && !edge.inner().areEvenlySpaced()));
    if (rises || odd || (edge.spare() && values.values().equals(List.of("0", "1")))) {
      notes.add(
          "The first %s, %s, is read as costs; see ‹option %s yes›."
              .formatted(edge.name(), Excerpt.list(values.values()), edge.option()));
    }
  }

  /** An edge that counts is no surprise among small whole costs, such as |i - j|. */
  private static boolean holdsLargeCosts(TableFrame frame) {
    int bound = frame.rows() + frame.right() - frame.left();
    return IntStream.range(0, frame.rows()).anyMatch(row -> frame.row(row).exceed(bound));
  }
}
