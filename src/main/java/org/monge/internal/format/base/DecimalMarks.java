package org.monge.internal.format.base;

import org.jspecify.annotations.Nullable;

/** Collects what a file shows of its decimal mark. It keeps the first example of each sort. */
public final class DecimalMarks {
  private final String[] certain = new String[2];
  private final String[] doubtful = new String[2];

  /** Returns a number that only this mark explains, such as {@code 1,5} or {@code 1,234.5}. */
  public @Nullable String certain(char mark) {
    return certain[slot(mark)];
  }

  /** Returns a number such as {@code 1,234}, where this sign may mark decimals or thousands. */
  public @Nullable String doubtful(char sign) {
    return doubtful[slot(sign)];
  }

  /** Returns the mark to try first. */
  char likely() {
    return certain(',') != null && certain('.') == null ? ',' : '.';
  }

  void addCertain(char mark, char[] text, int from, int to) {
    if (certain(mark) == null) {
      certain[slot(mark)] = new String(text, from, to - from);
    }
  }

  void addDoubtful(char sign, char[] text, int from, int to) {
    if (doubtful(sign) == null) {
      doubtful[slot(sign)] = new String(text, from, to - from);
    }
  }

  private static int slot(char mark) {
    return mark == '.' ? 0 : 1;
  }
}
