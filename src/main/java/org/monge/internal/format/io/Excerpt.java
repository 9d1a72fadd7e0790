package org.monge.internal.format.io;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.monge.internal.option.Mentions;

/** Puts text from a file into a message: short, on one line, and harmless to a terminal. */
public final class Excerpt {
  private static final int LENGTH = 60;
  private static final int ITEMS = 14;

  private Excerpt() {}

  /** Returns the start of a text, in single quotes. */
  public static String of(String text) {
    return "'" + plain(text) + "'";
  }

  /** Returns the start of a text, with no quotes. */
  public static String plain(String text) {
    return Mentions.escape(start(text, LENGTH));
  }

  /** Returns the whole of a message that may quote a file, made harmless but not cut short. */
  public static String whole(String text) {
    return start(text, text.length());
  }

  private static String start(String text, int length) {
    StringBuilder shown = new StringBuilder();
    int i = 0;
    while (i < text.length() && i < length) {
      int c = text.codePointAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        shown.append("<U+").append(String.format(Locale.ROOT, "%04X", c)).append('>');
      } else {
        shown.appendCodePoint(c);
      }
      i += Character.charCount(c);
    }
    return i < text.length() ? shown + "..." : shown.toString();
  }

  /** Returns the first few of some texts, with commas between. */
  public static String list(List<String> texts) {
    StringJoiner shown = new StringJoiner(", ");
    for (int i = 0; i < texts.size() && i < ITEMS; i++) {
      shown.add(plain(texts.get(i)));
    }
    return texts.size() > ITEMS ? shown + ", ..." : shown.toString();
  }

  /** Returns a count with its noun, such as {@code 1 cell} or {@code 2 cells}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
