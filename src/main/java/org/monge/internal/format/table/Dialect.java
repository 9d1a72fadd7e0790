package org.monge.internal.format.table;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.monge.internal.format.base.Words;

/**
 * Says how the lines of a table are split into fields.
 *
 * @param separator the sign between fields, where a space stands for any run of white space
 * @param padsQuotes whether spaces lie between that sign and quotes, which takes a slower parser
 */
public record Dialect(char separator, boolean padsQuotes) {
  private static final int LINE_CHARS = 2000;

  public boolean isSpaced() {
    return separator == ' ';
  }

  /** Returns the rows of a text in this dialect. */
  public RowCursor rows(Reader text) {
    return isSpaced() ? new SpacedRows(text) : new CsvRows(text, this);
  }

  /** Returns whether a first line tells Excel the separator. */
  public static boolean isHint(String line) {
    return line.regionMatches(true, 0, "sep=", 0, 4);
  }

  /** Returns the first fields of a line, trimmed and still in their quotes. */
  public static List<String> split(String line, char sign) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length() && start < LINE_CHARS; i++) {
      char c = i < line.length() ? line.charAt(i) : sign;
      quoted = i < line.length() && quoted != (c == '"');
      if (!quoted && (sign == ' ' ? Words.isSpace(c) : c == sign)) {
        if (sign != ' ' || i > start) {
          fields.add(line.substring(start, i).strip());
        }
        start = i + 1;
      }
    }
    return fields;
  }
}
