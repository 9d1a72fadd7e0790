package org.monge.internal.format.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.monge.internal.format.base.NumberParser;

/**
 * Keeps text as text in CSV. A spreadsheet runs a cell that starts with {@code =}, {@code +},
 * {@code -} or {@code @} as a formula, so such text gets an apostrophe first. Reading drops it.
 */
public final class CsvText {
  private CsvText() {}

  /** Returns text as a field, guarded, and quoted where any usual separator would split it. */
  public static String field(String text) {
    String guarded = guard(text);
    boolean plain = !guarded.startsWith("#") && !guarded.startsWith("%");
    for (int i = 0; plain && i < guarded.length(); i++) {
      plain = guarded.charAt(i) >= ' ' && "\",;|`".indexOf(guarded.charAt(i)) < 0;
    }
    return plain ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
  }

  /** Splits a line at its commas into trimmed fields. One in double quotes may hold commas. */
  public static List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    for (String field : Dialect.split(line, ',')) {
      boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
      fields.add(quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
    }
    return fields;
  }

  /** Returns text in a form that no spreadsheet runs as a formula, and with no quotes. */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
  }

  /**
   * Returns the name that a field holds: trimmed, unguarded, and with spaces and accents in one
   * form.
   */
  public static String name(String field) {
    String name = unguard(field.replace('\u00a0', ' ').strip());
    if (name.contains("e+")) {
      // NumPy and R write index numbers such as 1.000e+00 and 1e+05.
      NumberParser number = new NumberParser('.');
      if (number.parse(name) == NumberParser.Kind.FINITE) {
        return number.decimal().toPlainString();
      }
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x300) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** Text that looks guarded is guarded again, so that reading can tell the two apart. */
  private static boolean needsGuard(String text) {
    int i = 0;
    while (i < text.length() && text.charAt(i) == '\'') {
      i++;
    }
    return i < text.length() && "=+-@ \t\r\n＝＋－＠".indexOf(text.charAt(i)) >= 0 && !isNegative(text);
  }

  private static boolean isNegative(String text) {
    boolean number = text.length() > 1 && text.charAt(0) == '-';
    for (int i = 1; number && i < text.length(); i++) {
      number = "0123456789.".indexOf(text.charAt(i)) >= 0;
    }
    return number;
  }
}
