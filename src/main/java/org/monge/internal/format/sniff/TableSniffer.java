package org.monge.internal.format.sniff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.table.Columns;
import org.monge.internal.format.table.RowCursor;
import org.monge.internal.format.table.TableLayout;

/**
 * Runs the stages that guess a table's layout from a sample of its first rows: {@link Margins},
 * {@link HeaderSniffer}, {@link KindSniffer} and, for a matrix, {@link MatrixSniffer}.
 */
public final class TableSniffer {
  private final List<String> notes = new ArrayList<>();
  private final TableFrame frame;
  private final @Nullable Columns longColumns;

  /** Runs the stages as far as the table's kind, which is all that some callers need. */
  public TableSniffer(RowCursor.Opener opener, ReadOptions options) throws IOException {
    try (RowCursor rows = opener.open()) {
      frame =
          HeaderSniffer.sniff(
              new Margins(TableSample.read(rows, options), options), options, notes);
    }
    longColumns = KindSniffer.sniff(frame);
  }

  /** Returns whether the table is a matrix in which no column holds text, such as row names. */
  public boolean isMatrixOfNumbers() {
    return longColumns == null
        && IntStream.range(frame.left(), frame.right()).noneMatch(frame::isText);
  }

  /** Runs the remaining stage, and returns all that was found. */
  public TableLayout finish() {
    TableLayout.Roles roles = longColumns != null ? longColumns : MatrixSniffer.sniff(frame, notes);
    long firstLine = frame.sample().line(frame.first());
    return new TableLayout(frame.headerLine(), firstLine, frame.headings(), roles, notes);
  }
}
