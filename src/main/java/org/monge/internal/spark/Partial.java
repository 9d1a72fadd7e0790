package org.monge.internal.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.Job;

/**
 * Holds the merged result of some tasks.
 *
 * @param end the number from which tasks are needless
 * @param result null if the budget ran out
 */
record Partial<R extends Serializable>(int end, @Nullable R result) implements Serializable {
  static final int OPEN = Integer.MAX_VALUE;

  static <R extends Serializable> Partial<R> outOfBudget() {
    return new Partial<>(0, null);
  }

  Partial<R> merge(Partial<R> other, Job<?, R> job) {
    return result == null || other.result == null
        ? outOfBudget()
        : new Partial<>(Math.min(end, other.end), job.merge(result, other.result));
  }
}
