package org.monge.internal.format.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.Excerpt;

/**
 * Steps through the rows of a table, and skips blank rows, rules and comments. A row's fields lie
 * trimmed in one buffer, so that numbers are parsed with no string made.
 */
public abstract class RowCursor implements Closeable {
  private char[] text = new char[256];
  private int[] ends = new int[16];
  private int count;
  private int used;
  private long line;
  private boolean opensQuoted;
  private boolean endsQuoted;
  private List<String> comment = List.of();
  private final Comments comments = new Comments();
  private long passed;

  /** Opens a table at its start, as often as needed. */
  public interface Opener {
    RowCursor open() throws IOException;
  }

  /** Reads any row through {@link #begin} and {@link #add}, or returns false at the end. */
  public abstract boolean fetch() throws IOException;

  /**
   * Returns whether a row that starts with a comment sign is a comment, and not a name or a header.
   */
  boolean isComment() {
    return true;
  }

  /** Returns whether runs of white space separate the fields, so that none can be empty. */
  public boolean isSpaced() {
    return false;
  }

  /** Returns the word for what {@link #line()} counts. */
  public String unit() {
    return "line";
  }

  public final boolean next() throws IOException {
    while (fetch()) {
      if (used == 0 || (!opensQuoted && (isRule() || isSeparatorHint()))) {
        continue;
      }
      boolean signed = !opensQuoted && Words.isComment(text, 0, ends[0]);
      if (!signed || !isComment()) {
        if (signed) {
          comments.countKept(this);
        }
        passed++;
        return true;
      }
      comments.countSkipped(this);
      comment = fields();
    }
    return false;
  }

  public final void begin(long number) {
    line = number;
    count = 0;
    used = 0;
  }

  public final void add(char[] field, int from, int to, boolean quoted) {
    int start = from;
    int end = to;
    while (start < end && isPadding(field[start])) {
      start++;
    }
    while (start < end && isPadding(field[end - 1])) {
      end--;
    }
    int at = count == 0 ? 0 : ends[count - 1];
    if (end - start > text.length - at) {
      text = Arrays.copyOf(text, EntryBuffer.grown(at + end - start));
    }
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, EntryBuffer.grown(count));
    }
    System.arraycopy(field, start, text, at, end - start);
    opensQuoted = count == 0 ? quoted : opensQuoted;
    endsQuoted = quoted;
    ends[count++] = at + end - start;
    used = end > start ? count : used;
  }

  /** Returns the line where the row starts, from 1. */
  public final long line() {
    return line;
  }

  public final boolean opensQuoted() {
    return opensQuoted;
  }

  public final boolean endsQuoted() {
    return endsQuoted;
  }

  public final int count() {
    return count;
  }

  /** Counts the fields up to the last that is not empty. */
  public final int used() {
    return used;
  }

  public final char[] text() {
    return text;
  }

  public final int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  public final int end(int column) {
    return ends[column];
  }

  public final String field(int column) {
    return new String(text, start(column), end(column) - start(column));
  }

  public final List<String> fields() {
    List<String> fields = new ArrayList<>(count);
    for (int column = 0; column < count; column++) {
      fields.add(field(column));
    }
    return fields;
  }

  /** Returns the fields of the last comment passed. */
  public final List<String> lastComment() {
    return comment;
  }

  /** Tells of the rows passed so far that may as well be comments as rows of this width. */
  public final void noteComments(int width, List<String> notes) {
    comments.addNotes(width, passed, notes);
  }

  /** Refuses a row that does not end where the table does. */
  public final void requireWidth(int width) {
    if (count < width || used > width) {
      throw new BadInputException(
          "line "
              + line
              + " has "
              + Excerpt.count(count < width ? count : used, "field")
              + ", where the table has "
              + width);
    }
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  /** Returns whether the row is a rule, such as {@code |---|---|} or {@code =====}. */
  private boolean isRule() {
    for (int i = 0; i < ends[count - 1]; i++) {
      if ("-=:+".indexOf(text[i]) < 0) {
        return false;
      }
    }
    return end(used - 1) - start(used - 1) >= 3;
  }

  private boolean isSeparatorHint() {
    return line == 1 && used == 1 && ends[0] <= 5 && Dialect.isHint(field(0));
  }
}
