package org.monge.internal.peel;

import org.monge.internal.certificate.Step;

/**
 * Shows the arcs to the search. Its choices depend only on the costs and the trail, never on which
 * arcs happen to be known, so neither the engine nor a resume can change a result.
 */
interface Graph {
  /** Finds an alive cell that is not banned and has indegree zero as far as is known, or -1. */
  long proposePivot();

  /** Returns how many proposals may be pending before they must be confirmed. */
  int window();

  /** Checks the trail's pending pivots in full, and confirms those before the first bad one. */
  void confirm();

  /** Returns what blocks each cell, right after {@link #proposePivot()} found none. */
  Step.Leaf leaf();
}
