package org.monge.internal.arcs;

import java.util.Locale;

/** Says which inequalities get a label, and which arcs a label has. */
public enum Rule {
  /** Each violated covering gets a label, with an arc from each of its q tuples into the pivot. */
  CORRECTED,
  /**
   * This is the paper's inequality (10). Each completion with which the pivot is strictly better
   * than a covering gets a label, with an arc from each of those q cells into each tuple of the
   * covering. For d ≥ 3 this blocks valid pivots.
   */
  PRINTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
