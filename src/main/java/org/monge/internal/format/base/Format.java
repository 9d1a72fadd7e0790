package org.monge.internal.format.base;

import java.util.Arrays;
import java.util.Locale;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;

/** The values of the format option. */
public enum Format {
  AUTO,
  NPY,
  NPZ,
  JSON,
  TSPLIB,
  /** d, the sizes, then the costs. */
  DENSE,
  /** n, then n² costs. */
  ORLIB,
  /** d and n, then n^d costs. */
  CUBE,
  /** {@code N = n}, a rule, then n³ costs. */
  AAP,
  /** Costs alone. */
  BARE,
  /** A matrix or a long table. */
  CSV,
  /** A matrix or a long table, with tabs. */
  TSV,
  MATRIX,
  LONG;

  /** The format of a name, in any letter case. */
  public static Format parse(String name) {
    for (Format format : values()) {
      if (format.name().equalsIgnoreCase(name.strip())) {
        return format;
      }
    }
    throw new BadInputException(
        Excerpt.of(name) + " is not a format; choose from " + Arrays.toString(values()));
  }

  public
  /** Returns whether this is dense text or the layout of a published instance. */
  boolean isDense() {
    return this == DENSE || this == ORLIB || this == CUBE || this == AAP || this == BARE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
