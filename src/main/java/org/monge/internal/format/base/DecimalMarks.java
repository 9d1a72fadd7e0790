package org.monge.internal.format.base;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;

/** What the numbers of one file show of its decimal mark. It keeps the first sample of each. */
public final class DecimalMarks {
  private @Nullable String certainPoint;
  private @Nullable String certainComma;
  private @Nullable String doubtfulPoint;
  private @Nullable String doubtfulComma;

  /** The mark to try first. */
  char likely() {
    return certainComma != null && certainPoint == null ? ',' : '.';
  }

  /** Records a number that only one mark explains, such as {@code 1,5} or {@code 1,234.5}. */
  void sawCertain(char mark, char[] text, int from, int to) {
    if (mark == '.' && certainPoint == null) {
      certainPoint = new String(text, from, to - from);
    } else if (mark == ',' && certainComma == null) {
      certainComma = new String(text, from, to - from);
    }
  }

  /** Records a number whose sign may mark decimals or thousands, such as {@code 1,234}. */
  void sawDoubtful(char sign, char[] text, int from, int to) {
    if (sign == '.' && doubtfulPoint == null) {
      doubtfulPoint = new String(text, from, to - from);
    } else if (sign == ',' && doubtfulComma == null) {
      doubtfulComma = new String(text, from, to - from);
    }
  }

  /**
   * Whether the file was read with the right mark. If not, it must be read again with a comma.
   *
   * @throws BadInputException if the numbers disagree, or leave the mark open
   */
  public boolean settle(char separator, List<String> notes) {
    if (certainPoint != null && certainComma != null) {
      throw new BadInputException(
          Excerpt.of(certainPoint)
              + " has a decimal point and "
              + Excerpt.of(certainComma)
              + " a decimal comma; ‹option decimal point› or ‹option decimal comma› shows the cell at fault");
    }
    if (certainComma != null) {
      notes.add("The decimal mark is a comma, as in " + Excerpt.of(certainComma) + ".");
      return doubtfulPoint == null && doubtfulComma == null;
    }
    if (doubtfulComma != null) {
      // Where commas separate the fields, the decimal mark is by custom a point.
      if (certainPoint == null && separator != ',') {
        throw ambiguous(doubtfulComma);
      }
      notes.add(
          "The comma in "
              + Excerpt.of(doubtfulComma)
              + " marks thousands; give ‹option decimal comma› if it marks decimals.");
    } else if (doubtfulPoint != null && certainPoint == null && separator == ';') {
      throw ambiguous(doubtfulPoint);
    }
    return true;
  }

  private static BadInputException ambiguous(String number) {
    return new BadInputException(
        Excerpt.of(number)
            + " is ambiguous: it may have three decimals or a group of thousands, and no other"
            + " number tells; name the decimal mark with ‹option decimal point› or ‹option decimal comma›");
  }
}
