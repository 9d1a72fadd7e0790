package org.monge.internal.run;

import java.io.Serializable;
import java.util.function.IntConsumer;

/** Stands for data that an engine has handed to its workers once, for any number of jobs. */
public interface Shared<D> extends AutoCloseable {
  /**
   * Runs the tasks and merges their results. Throws {@link OutOfBudget} if the budget ends first.
   *
   * @param finished is told the number of tasks finished so far, from any thread
   */
  <R extends Serializable> R reduce(Job<D, R> job, Budget budget, IntConsumer finished);

  /** Frees the workers' copies. */
  @Override
  void close();
}
