package org.monge.internal.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.Job;
import org.monge.internal.run.file.MappedFile;

/**
 * Holds the merged result of some tasks.
 *
 * @param end the number from which tasks are needless
 * @param result null if the tasks could not finish
 * @param unseen the file that they could not see, or null if it was the budget that ran out
 */
record Partial<R extends Serializable>(int end, @Nullable R result, @Nullable MappedFile unseen)
    implements Serializable {
  static final int OPEN = Integer.MAX_VALUE;

  Partial<R> merge(Partial<R> other, Job<?, R> job) {
    if (result == null || other.result == null) {
      return result == null ? this : other;
    }
    return new Partial<>(Math.min(end, other.end), job.merge(result, other.result), null);
  }
}
