package org.monge.internal.format.sniff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Words;

/** Tells the family of a text from its first lines. */
public final class TextSniffer {
  private TextSniffer() {}

  /**
   * The format that the options name, or {@code JSON}, {@code TSPLIB}, {@code CSV}, or {@code
   * DENSE} for all its kin.
   */
  public static Format format(
      List<String> head, Separator separator, String extension, ReadOptions options) {
    Format given = options.format();
    // A data frame in JSON is a matrix or a long table too.
    boolean kindOnly =
        (given == Format.MATRIX || given == Format.LONG)
            && head.get(0).strip().matches("\\{(\\s*\".*)?");
    if (kindOnly || (given == Format.AUTO && isJson(head.get(0), extension))) {
      return Format.JSON;
    }
    if (given != Format.AUTO) {
      return given;
    }
    for (String line : head) {
      String key = line.stripLeading();
      if ((key.startsWith("EDGE_WEIGHT_") || key.startsWith("NODE_COORD_")) && !key.contains(",")) {
        return Format.TSPLIB;
      }
    }
    boolean asksForTable =
        options.namesColumns()
            || options.header() != ReadOptions.Choice.AUTO
            || options.rowNames() != ReadOptions.Choice.AUTO
            || (options.separator() != ReadOptions.DETECT && !separator.isSpace())
            || (head.size() == 1 && extension.endsWith("sv") && options.shape() == null);
    return asksForTable || !isDense(head, separator, options) ? Format.CSV : Format.DENSE;
  }

  /** A table may also start with a bracket, in a title or a name. */
  private static boolean isJson(String line, String extension) {
    if (extension.endsWith("sv")) {
      return line.startsWith("[[");
    }
    String first = line.strip();
    if (first.startsWith("[,")) {
      return false;
    }
    int i = 0;
    while (i < first.length() && "[{ \t".indexOf(first.charAt(i)) >= 0) {
      i++;
    }
    return extension.equals(".json")
        || i > 1
        || (i > 0 && (i == first.length() || !Character.isLetter(first.charAt(i))));
  }

  private static boolean isDense(List<String> head, Separator separator, ReadOptions options) {
    if (head.get(0).replace(" ", "").startsWith("N=") && separator.isSpace()) {
      return true;
    }
    NumberParser number = new NumberParser(options.decimalMark());
    List<List<String>> lines = new ArrayList<>();
    Set<Integer> tabs = new HashSet<>();
    boolean titled = false;
    for (String line : head) {
      List<String> words = Separator.split(line, ' ');
      if (words.isEmpty()
          || Words.isComment(words.get(0).toCharArray(), 0, words.get(0).length())) {
        continue;
      }
      boolean named = number.parse(words.get(0)) == NumberParser.Kind.TEXT;
      if (named && lines.size() == 1) {
        return false;
      }
      if (named && lines.isEmpty()) {
        titled = true;
      } else {
        lines.add(words);
        tabs.add(line.length() - line.replace("\t", "").length());
      }
    }
    // The same tabs on each line make a table, whose empty fields count.
    if (lines.isEmpty() || (separator.sign() == '\t' && tabs.size() == 1 && lines.size() > 1)) {
      return false;
    }
    List<String> first = lines.get(0);
    for (String word : first) {
      if (number.parse(word) == NumberParser.Kind.TEXT
          || (word.contains(",") && !separator.isSpace())) {
        return false;
      }
    }
    if (first.size() == 1) {
      return separator.sign() != ';'
          && separator.sign() != '|'
          && !(titled && separator.sign() == ',');
    }
    boolean spaced = separator.isSpace() || separator.sign() == '\t';
    if (titled) {
      return false;
    }
    if (first.size() == 2
        && !first.get(0).equals("0")
        && (spaced || (lines.size() > 2 && lines.get(1).size() == 1))) {
      return true;
    }
    return spaced && (options.shape() != null || (lines.size() == 1 && separator.isSpace()));
  }
}
