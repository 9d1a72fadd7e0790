package org.monge.internal.format.sniff;

import java.util.ArrayList;
import java.util.List;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.table.Dialect;

/** Finds the separator of a table from its first lines. This is the first stage. */
public final class DialectSniffer {
  /** The comma comes last in this order of preference, as it may also be a decimal mark. */
  private static final String USUAL = "\t;|,";

  private static final int FIELD_LINES = 8;

  private DialectSniffer() {}

  /** Takes the separator from the options or a {@code sep=} line, or else from the first lines. */
  public static Dialect sniff(List<String> head, ReadOptions options) {
    char sign = options.separator();
    String first = head.get(0);
    if (sign == ReadOptions.DETECT) {
      if (options.format() == Format.TSV) {
        sign = '\t';
      } else if (Dialect.isHint(first)
          && first.length() == 5
          && USUAL.indexOf(first.charAt(4)) >= 0) {
        sign = first.charAt(4);
      } else {
        sign = detect(aboveFooter(withoutComments(joinQuoted(head))), options.decimalMark() == ',');
      }
    }
    boolean pads = false;
    for (String line : head) {
      pads |= line.contains(sign + " \"") || line.contains("\" " + sign) || line.endsWith("\" ");
    }
    return new Dialect(sign, pads && sign != '\t');
  }

  private static char detect(List<String> head, boolean decimalComma) {
    char best = ' ';
    int most = 0;
    String last = head.get(head.size() - 1);
    for (int i = 0; i < USUAL.length(); i++) {
      char sign = USUAL.charAt(i);
      if (sign == ','
          && ((decimalComma && !String.join("", head).contains("\""))
              || (best != ' ' && most == 0 && splitsBetterThanComma(head, best)))) {
        continue;
      }
      int score = score(head, sign);
      // Decimal commas score for the comma too, so it must clearly beat a separator that works.
      boolean settled = sign == ',' && best != ' ' && score(List.of(last), best) > 0;
      if (score > (settled ? 2 * most : most)
          || (best == ' ' && Dialect.split(last, sign).size() > 1)) {
        best = sign;
        most = score;
      }
    }
    int rows = head.size();
    if (most > 0 && evenRows(head, best) == rows && evenRows(head, ' ') < rows) {
      return best;
    }
    // Names hold spaces and digits, so white space must win clearly, or give evener rows.
    int spaced = score(head, ' ');
    if (best != ' '
        && 2 * straddled(head, best) > spaced
        && evenRows(head, best) >= evenRows(head, ' ')) {
      return best;
    }
    boolean evener = best == ',' && spaced >= most && evenRows(head, ' ') > evenRows(head, ',');
    return spaced > 2 * most || (spaced > 0 && evener) ? ' ' : best;
  }

  /** Commas may seem to set off numbers that are only decimals, as in {@code a;R$ 9,00;R$ 1,00}. */
  private static boolean splitsBetterThanComma(List<String> head, char sign) {
    String last = head.get(head.size() - 1);
    return Dialect.split(last, sign).size() >= Math.max(3, Dialect.split(last, ',').size())
        && evenRows(head, sign) >= evenRows(head, ',');
  }

  /**
   * Counts the rows whose words run across a sign, as {@code 9,USD} does in {@code a,USD 9,USD 1}.
   */
  private static int straddled(List<String> head, char sign) {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    int fields = Dialect.split(head.get(head.size() - 1), sign).size();
    int count = 0;
    for (String line : head) {
      List<String> words = Dialect.split(line, ' ');
      boolean across = false;
      // The first of several words may be a name such as Smith,J.
      for (int i = words.size() == 2 ? 0 : 1; i < words.size(); i++) {
        String word = words.get(i);
        across |=
            Dialect.split(word, sign).size() > 1 && number.parse(word) == NumberParser.Kind.TEXT;
      }
      count += across && holdsDigit(line) && Dialect.split(line, sign).size() == fields ? 1 : 0;
    }
    return count;
  }

  private static List<String> withoutComments(List<String> head) {
    List<String> lines = new ArrayList<>(head);
    lines.removeIf(line -> line.startsWith("# "));
    return lines.isEmpty() ? head : lines;
  }

  /** The last line sets the number of fields, so it must be a row of the table. */
  private static List<String> aboveFooter(List<String> head) {
    int end = head.size();
    while (end > 0 && (Footer.isRemark(head.get(end - 1)) || !holdsDigit(head.get(end - 1)))) {
      end--;
    }
    return end < 2 ? head : head.subList(0, end);
  }

  private static boolean holdsDigit(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (Character.isDigit(line.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the lines, with those that a line break inside quotes has parted joined again. */
  private static List<String> joinQuoted(List<String> head) {
    List<String> lines = new ArrayList<>();
    int open = -1;
    for (String line : head) {
      lines.add(line);
      if ((line.length() - line.replace("\"", "").length()) % 2 == 0) {
        continue;
      }
      if (open < 0 || lines.size() - open > FIELD_LINES) {
        open = lines.size() - 1;
      } else {
        List<String> parts = lines.subList(open, lines.size());
        String whole = String.join(" ", parts);
        parts.clear();
        lines.add(whole);
        open = -1;
      }
    }
    return lines;
  }

  /** Counts the lines that a sign splits into as many fields as the last line. */
  private static int evenRows(List<String> head, char sign) {
    int fields = Dialect.split(head.get(head.size() - 1), sign).size();
    int even = 0;
    for (String line : head) {
      even += Dialect.split(line, sign).size() == fields ? 1 : 0;
    }
    return even;
  }

  /** Counts the lines that a sign splits into fields that hold a number and no other separator. */
  private static int score(List<String> head, char sign) {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    int score = 0;
    for (String line : head) {
      List<String> fields = Dialect.split(line, sign);
      boolean hasNumber = false;
      boolean joined = false;
      for (int i = 0; fields.size() > 1 && i < fields.size(); i++) {
        String field = fields.get(i);
        NumberParser.Kind kind = number.parse(field.replace("\"", ""));
        hasNumber |= kind.isNumber();
        joined |= (kind == NumberParser.Kind.TEXT || sign == ',') && looksJoined(field);
      }
      score += hasNumber && !joined ? 1 : 0;
    }
    return score;
  }

  /**
   * Returns whether a field holds another separator, as {@code 5;2}, {@code 1,} and {@code "a" 1}
   * do.
   */
  private static boolean looksJoined(String field) {
    int quote = field.indexOf("\" ");
    if ((quote > 0 && field.charAt(quote - 1) != '"' && field.charAt(0) == '"')
        || field.endsWith(",")
        || field.endsWith(";")) {
      return true;
    }
    boolean separated = false;
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c == ' ' || USUAL.indexOf(c) >= 0) {
        separated = true;
      } else if ("0123456789.+-eE".indexOf(c) < 0) {
        return false;
      }
    }
    return separated;
  }
}
