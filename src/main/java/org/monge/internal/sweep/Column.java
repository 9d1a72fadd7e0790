package org.monge.internal.sweep;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lists the columns of results.csv in their order. A change to them is a new format version. */
enum Column {
  ID,
  FILE,
  GROUP,
  FAMILY,
  D,
  N,
  NOISE,
  SEED,
  SHUFFLE,
  SHAPE,
  COMMAND,
  PROPERTY,
  ALGEBRA,
  MAXIMIZE,
  TOLERANCE,
  BUDGET,
  VERSION,
  VERDICT,
  PEELED,
  VALUE,
  BOUND,
  METHOD,
  CERTIFICATE,
  CHECKSUM,
  SECONDS,
  NOTES,
  ERROR;

  static final String HEADER =
      Arrays.stream(values())
          .map(column -> column.name().toLowerCase(Locale.ROOT))
          .collect(Collectors.joining(","));

  /** Returns whether it holds a user's text, which a spreadsheet must not run. */
  boolean isText() {
    return this == FILE || this == GROUP || this == FAMILY || this == NOTES || this == ERROR;
  }
}
