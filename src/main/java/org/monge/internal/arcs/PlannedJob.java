package org.monge.internal.arcs;

import java.io.Serializable;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Job;

/**
 * Defines a job over the costs whose plan has a name, so that half of it can be saved and resumed.
 */
public interface PlannedJob<R extends Serializable> extends Job<Costs, R> {
  /** Differs between plans. Change it whenever a release cuts the same work in another way. */
  String identity();

  /**
   * Returns the numbers that stand for a result in a checkpoint, whose format outlives this class.
   */
  long[] toCheckpoint(R result);

  /** Returns the result that {@link #toCheckpoint} saved. */
  R fromCheckpoint(long[] saved);
}
