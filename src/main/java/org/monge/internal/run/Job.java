package org.monge.internal.run;

import java.io.Serializable;

/**
 * Defines numbered pure tasks over shared data, and how their results merge.
 *
 * <p>An engine may run a task more than once and merge in any order and grouping, but it merges
 * each task's result exactly once. Any serializable class or record can be a result, and needs no
 * registration with Kryo. Keep bulky parts in primitive arrays, which are copied in blocks.
 *
 * @param <D> the data that all tasks read
 * @param <R> the result of one task, and of any number of tasks merged
 */
public interface Job<D, R extends Serializable> extends Serializable {
  /** Returns the number of tasks, which is at least 1. Engines start low numbers first. */
  int tasks();

  /** Runs one task, and calls {@link Budget#check()} often. */
  R run(D data, int task, Budget budget);

  /**
   * Merges two results, and may overwrite and return the first. What the caller reads from the last
   * result must not depend on the order or the grouping of the merges.
   */
  R merge(R a, R b);

  /**
   * Returns whether a result makes all tasks with higher numbers needless. An engine may then skip
   * them.
   */
  default boolean endsJob(R result) {
    return false;
  }

  /**
   * Returns a bound on the size of a result that holds after merging too, as with a count for each
   * cell, or 0 if there is none. Spark merges large results on the executors, as they would swamp
   * the driver.
   */
  default long resultBytes() {
    return 0;
  }
}
