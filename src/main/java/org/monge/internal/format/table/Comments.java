package org.monge.internal.format.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.io.Excerpt;

/**
 * Tells of the rows that start with a comment sign and hold numbers, which can be meant either way.
 */
final class Comments {
  /**
   * This maps a number of fields to how many such comments there were, and the first one's line.
   */
  private final Map<Integer, long[]> skipped = new HashMap<>();

  private String firstKept = "";
  private long kept;

  void countSkipped(RowCursor row) {
    String last = row.field(row.used() - 1);
    if (row.used() > 1 && NumberParser.isNumber(last)) {
      // Between spaces, the sign may be a field of its own.
      int fields = row.used() - (row.isSpaced() && row.field(0).length() == 1 ? 1 : 0);
      skipped.computeIfAbsent(fields, width -> new long[] {0, row.line()})[0]++;
    }
  }

  void countKept(RowCursor row) {
    if (row.field(0).startsWith("#") && row.field(0).length() > 1 && kept++ == 0) {
      firstKept = row.field(0);
    }
  }

  /** Adds the notes for a table of so many fields and rows, the header included. */
  void addNotes(int width, long rows, List<String> notes) {
    long[] likeRows = skipped.get(width);
    if (likeRows != null) {
      notes.add(
          "Skipped %s with numbers, from line %s; a name that starts with # needs quotes."
              .formatted(Excerpt.count(likeRows[0], "comment"), likeRows[1]));
    }
    if (kept > 0 && kept < rows - 1) {
      notes.add(Excerpt.of(firstKept) + " is read as a name; a comment starts with '# '.");
    }
  }
}
