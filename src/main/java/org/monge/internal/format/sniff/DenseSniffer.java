package org.monge.internal.format.sniff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.table.Dialect;

/** Tells dense text, whose lines mean little, from a table that white space separates. */
public final class DenseSniffer {
  private DenseSniffer() {}

  /** Returns whether the options name a dense format, or leave it open and the text looks so. */
  public static boolean isDense(TextFile file) {
    ReadOptions options = file.options();
    if (options.format() != Format.AUTO) {
      return options.format().isDense();
    }
    boolean asksForTable =
        options.namesColumns()
            || options.header() != ReadOptions.Choice.AUTO
            || options.rowNames() != ReadOptions.Choice.AUTO
            || (options.separator() != ReadOptions.DETECT && !file.dialect().isSpaced())
            || (file.head().size() == 1
                && file.extension().endsWith("sv")
                && options.shape() == null);
    return !asksForTable && looksDense(file.head(), file.dialect(), options);
  }

  private static boolean looksDense(List<String> head, Dialect dialect, ReadOptions options) {
    if (head.get(0).replace(" ", "").startsWith("N=") && dialect.isSpaced()) {
      return true;
    }
    NumberParser number = new NumberParser(options.decimalMark());
    List<List<String>> lines = new ArrayList<>();
    Set<Integer> tabs = new HashSet<>();
    boolean titled = false;
    for (String line : head) {
      List<String> words = Dialect.split(line, ' ');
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
    if (lines.isEmpty() || (dialect.separator() == '\t' && tabs.size() == 1 && lines.size() > 1)) {
      return false;
    }
    List<String> first = lines.get(0);
    for (String word : first) {
      if (number.parse(word) == NumberParser.Kind.TEXT
          || (word.contains(",") && !dialect.isSpaced())) {
        return false;
      }
    }
    if (first.size() == 1) {
      return dialect.separator() != ';'
          && dialect.separator() != '|'
          && !(titled && dialect.separator() == ',');
    }
    boolean spaced = dialect.isSpaced() || dialect.separator() == '\t';
    if (titled) {
      return false;
    }
    if (first.size() == 2
        && !first.get(0).equals("0")
        && (spaced || (lines.size() > 2 && lines.get(1).size() == 1))) {
      return true;
    }
    return spaced && (options.shape() != null || (lines.size() == 1 && dialect.isSpaced()));
  }
}
