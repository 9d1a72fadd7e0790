package org.monge;

import java.util.Locale;

/** Says how much of the graph of labelled arcs a recognition builds. The verdict is the same. */
public enum Arcs {
  /** Builds only enough arcs to block the cells that must be blocked. This is the fast way. */
  NEEDED,
  /**
   * Builds every arc, as in the paper. Its cost grows as n to the power d², so it is for small
   * arrays.
   */
  ALL;

  /** {@return the name on the command line} */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
