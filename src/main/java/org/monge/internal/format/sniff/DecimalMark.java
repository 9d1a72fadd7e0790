package org.monge.internal.format.sniff;

import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.io.Excerpt;

/**
 * Settles a file's decimal mark. This stage runs after the reading, since a single number anywhere
 * in the file may decide it.
 *
 * @param misread whether the file must be read again, with a decimal comma
 */
public record DecimalMark(boolean misread, List<String> notes) {
  /** Weighs the numbers that a parser has read, and refuses them if they leave the mark open. */
  public static DecimalMark sniff(NumberParser number, char separator) {
    String point = number.marks().certain('.');
    String comma = number.marks().certain(',');
    String doubtfulPoint = number.marks().doubtful('.');
    String doubtfulComma = number.marks().doubtful(',');
    if (point != null && comma != null) {
      throw new BadInputException(
          Excerpt.of(point)
              + " has a decimal point and "
              + Excerpt.of(comma)
              + " a decimal comma; ‹option decimal point› or ‹option decimal comma› shows the cell at fault");
    }
    if (comma != null) {
      String note = "The decimal mark is a comma, as in " + Excerpt.of(comma) + ".";
      return new DecimalMark(doubtfulPoint != null || doubtfulComma != null, List.of(note));
    }
    if (doubtfulComma != null) {
      // Where commas separate the fields, the decimal mark is by custom a point.
      if (point == null && separator != ',') {
        throw ambiguous(doubtfulComma);
      }
      String note =
          "The comma in "
              + Excerpt.of(doubtfulComma)
              + " marks thousands; give ‹option decimal comma› if it marks decimals.";
      return new DecimalMark(false, List.of(note));
    }
    if (doubtfulPoint != null && point == null && separator == ';') {
      throw ambiguous(doubtfulPoint);
    }
    return new DecimalMark(false, List.of());
  }

  private static BadInputException ambiguous(String number) {
    return new BadInputException(
        Excerpt.of(number)
            + " is ambiguous: it may have three decimals or a group of thousands, and no other number"
            + " tells; name the decimal mark with ‹option decimal point› or ‹option decimal comma›");
  }
}
