package org.monge.internal.format.sniff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.Limits;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.table.Columns;

/** Tells a long table from a matrix, and finds the columns of a long one. */
public final class TableKind {
  private final TableSample sample;
  private final TableFrame frame;
  private final ReadOptions options;
  private final List<String> headings;
  private final int cost;
  private final boolean numbered;
  private final List<Integer> axes = new ArrayList<>();

  private TableKind(TableSample sample, TableFrame frame, ReadOptions options) {
    this.options = options;
    this.sample = sample;
    this.frame = frame;
    this.headings = frame.headings();
    this.cost = costColumn();
    for (int column = frame.left(); column < frame.right(); column++) {
      if (column < cost || (column > cost && cost == frame.left())) {
        axes.add(column);
      }
    }
    // pandas and R number the rows of a long table too.
    int first = frame.left();
    numbered =
        axes.size() > 2
            && cost != first
            && Headings.isSerial(headings.get(first))
            && !isText(first)
            && (headings.get(first).isEmpty() || values(first).areDistinct());
    if (numbered) {
      axes.remove(0);
    }
  }

  /** The columns of a long table, or null for a matrix. */
  public static @Nullable Columns longColumns(
      TableSample sample, TableFrame frame, ReadOptions options) {
    if (options.format() == Format.MATRIX) {
      return null;
    }
    if (options.namesColumns()) {
      return Columns.of(frame.headings(), options);
    }
    TableKind kind = new TableKind(sample, frame, options);
    boolean isLong =
        options.format() == Format.LONG
            || (options.rowNames() == ReadOptions.Choice.AUTO && kind.isLong());
    return isLong ? new Columns(kind.axes, List.of(kind.cost), -1) : null;
  }

  /** The last column of numbers, unless the heading of another says that it holds the costs. */
  private int costColumn() {
    int last = -1;
    for (int column = frame.right() - 1; column >= frame.left(); column--) {
      boolean headed = Headings.isCost(headings.get(column));
      // Costs with units are still the costs, so that reading refuses them by name.
      if (!isText(column) || (headed && Fields.isQuantity(sample.field(frame.first(), column)))) {
        if (headed) {
          return last < 0 || column == frame.left() || column > frame.left() + 1 ? column : last;
        }
        last = Math.max(last, column);
      }
    }
    return last < 0 ? frame.right() - 1 : last;
  }

  private boolean isLong() {
    List<Integer> texts = new ArrayList<>();
    for (int column : axes) {
      if (isText(column)) {
        texts.add(column);
      }
    }
    boolean namesInside = !texts.isEmpty() && texts.get(texts.size() - 1) > frame.left();
    if (axes.size() < 2
        || Headings.isSplitCorner(headings.get(frame.left()))
        || (!namesInside && (!frame.hasHeader() || heading(0).isEmpty()))) {
      return false;
    }
    if (!namesInside && axes.size() > Limits.AXES + 1) {
      return false;
    }
    boolean indexing = true;
    int repeating = 0;
    int indexHeadings = 0;
    for (int k = 0; k < axes.size(); k++) {
      Fields values = values(axes.get(k));
      indexing &= values.canIndex();
      repeating += values.distinct() < values.size() ? 1 : 0;
      indexHeadings += Headings.isIndex(heading(k)) ? 1 : 0;
    }
    boolean repeat = repeating == axes.size() || (repeating > 0 && !sample.isComplete());
    boolean costHeading = headsCostAlone();
    if (namesInside) {
      boolean likely = repeat || costHeading || texts.size() == axes.size();
      boolean spare = texts.size() > 1 && texts.size() < axes.size() && fillsGrid(texts);
      if (indexing && likely && !spare) {
        return true;
      }
      if (cost == frame.left()
          || (texts.size() == 1 && values(texts.get(0)).holdNumber())
          || isMatrixPastLabels()) {
        return false;
      }
      throw unclearColumns();
    }
    if (hasSecondMeasure()) {
      throw unclearColumns();
    }
    if (!indexing) {
      return false;
    }
    boolean headed = costHeading || (indexHeadings == axes.size() && !sharesStem());
    if (indexHeadings == axes.size()
        && texts.isEmpty()
        && !Headings.isSerial(heading(0))
        && !Headings.isIndex(headings.get(cost))
        && distinctCells(axes) == rows()) {
      return true;
    }
    if (!repeat && isFlatGrid()) {
      if (costHeading && (!numbered || indexHeadings == axes.size() || rows() > 3)) {
        return true;
      }
      throw ambiguous();
    }
    if (numbered) {
      return repeat && ((headed && indexHeadings == axes.size()) || isLongPastRowNumbers(headed));
    }
    if (headed && repeat) {
      return true;
    }
    if (costHeading && (repeating > 0 || indexHeadings == axes.size())) {
      if (texts.isEmpty() || values(texts.get(0)).distinct() < rows()) {
        return true;
      }
      throw ambiguous();
    }
    return repeat && isLongByValues(!texts.isEmpty());
  }

  /** Whether it is like {@code id,name,weld,paint}, and unlike {@code worker,job,km,hours}. */
  private boolean isMatrixPastLabels() {
    NameColumns labels = NameColumns.of(sample, frame, options);
    if (labels == null || headsCostAlone()) {
      return false;
    }
    int indices = 0;
    for (String heading : headings.subList(frame.left(), labels.end())) {
      indices += Headings.isIndex(heading) && !Headings.isSerial(heading) ? 1 : 0;
    }
    return indices < 2;
  }

  /** Whether one column alone gives each cell once, as where all other axes have one index. */
  private boolean isFlatGrid() {
    boolean evidence = headsCostAlone();
    for (int column : axes) {
      evidence |= rows() > 2 && values(column).areConsecutive();
    }
    return evidence && rows() > 1 && isWholeGrid();
  }

  private boolean isWholeGrid() {
    return sample.isComplete()
        && !sharesStem()
        && distinctCells(axes) == rows()
        && gridCells(axes) <= rows();
  }

  /** Whether it is like {@code i,j,cost,time}, where i and j alone give every cell once. */
  private boolean hasSecondMeasure() {
    int indices = 0;
    while (indices < axes.size() && Headings.isIndex(heading(indices))) {
      indices++;
    }
    return indices > 1
        && indices < axes.size()
        && values(axes.get(0)).distinct() < rows()
        && fillsGrid(axes.subList(0, indices));
  }

  /** Row numbers may as well be the names of a matrix, so it takes more to make a long table. */
  private boolean isLongPastRowNumbers(boolean headed) {
    if (distinctCells(axes) < rows() || isTooShort(axes.size() + 1)) {
      return false;
    }
    if (headed) {
      return true;
    }
    if (sharesStem() || new Fields(List.of(headings.get(cost))).holdNumber()) {
      return false;
    }
    boolean dense = gridCells(axes) <= 2.0 * rows();
    // A small matrix of few distinct values can fill a grid by chance.
    boolean varied = values(cost).distinct() > values(axes.get(0)).distinct();
    if (dense && sample.isComplete() && (gridCells(axes) > rows() || !varied)) {
      throw ambiguous();
    }
    return dense;
  }

  /** With no help from the headings: a long table is tall, and gives each cell once. */
  private boolean isLongByValues(boolean repeatsNames) {
    if (repeatsNames) {
      return true;
    }
    if (distinctCells(axes) < rows() || isTooShort(frame.right() - frame.left())) {
      return false;
    }
    double cells = gridCells(axes);
    if (cells <= rows() || (!sample.isComplete() && cells <= 2.0 * rows())) {
      return true;
    }
    if (!sharesStem()
        && (cells <= 4.0 * rows() || (axes.size() <= 3 && rows() >= 10 * axes.size()))) {
      throw ambiguous();
    }
    return false;
  }

  /** A table that is not tall is a matrix. If it gives a whole grid too, it is refused. */
  private boolean isTooShort(int width) {
    if (rows() <= width && rows() > 3 && isWholeGrid()) {
      throw ambiguous();
    }
    return rows() <= width;
  }

  /** Whether the cost column has a cost's heading, and is not one of a series like cost1, cost2. */
  private boolean headsCostAlone() {
    return Headings.isCost(headings.get(cost)) && !sharesStem();
  }

  private boolean sharesStem() {
    return Headings.areSeries(heading(axes.size() - 1), headings.get(cost));
  }

  /** Whether these columns alone give every cell once, while another of the axes varies. */
  private boolean fillsGrid(List<Integer> columns) {
    return sample.isComplete()
        && distinctCells(columns) == rows()
        && gridCells(columns) <= rows()
        && gridCells(axes) > rows();
  }

  private double gridCells(List<Integer> columns) {
    double cells = 1;
    for (int column : columns) {
      cells *= values(column).distinct();
    }
    return cells;
  }

  private int distinctCells(List<Integer> columns) {
    Set<String> cells = new HashSet<>();
    for (int row = frame.first(); row < sample.size(); row++) {
      StringBuilder cell = new StringBuilder();
      for (int column : columns) {
        cell.append(sample.field(row, column)).append('\0');
      }
      cells.add(cell.toString());
    }
    return cells.size();
  }

  private int rows() {
    return sample.size() - frame.first();
  }

  private String heading(int axis) {
    return headings.get(axes.get(axis));
  }

  private Fields values(int column) {
    return sample.column(column, frame.first());
  }

  private boolean isText(int column) {
    return sample.isTextColumn(column, frame.first());
  }

  private BadInputException unclearColumns() {
    List<String> named = new ArrayList<>(headings.subList(frame.left(), frame.right()));
    named.removeIf(String::isEmpty);
    return new BadInputException(
        "it is not plain which of the columns "
            + Excerpt.list(named)
            + " are indices and which holds the cost; name them with ‹option axes› and ‹option cost›"
            + (NameColumns.of(sample, frame, options) == null
                ? ""
                : ", or give ‹option format matrix›"));
  }

  private BadInputException ambiguous() {
    return new BadInputException(
        "it is ambiguous: it may be a matrix, or a long table with its costs in "
            + Excerpt.of(headings.get(cost))
            + "; give ‹option format matrix› or ‹option format long›");
  }
}
