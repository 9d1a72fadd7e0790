package org.monge.internal.run;

import java.io.Serializable;
import org.monge.run.Progress;

/** Holds what every stage of one run works with: the engine, the budget and the listener. */
public record Run(TaskEngine engine, Budget budget, Progress progress) {
  /** Returns a run in the calling thread, with no listener and no time limit. */
  public static Run inline() {
    return new Run(new ThreadEngine(1), Budget.unlimited(), Progress.NONE);
  }

  /** Runs one job over data that no other job needs, and reports its tasks as the named stage. */
  public <D extends Serializable, R extends Serializable> R reduce(
      String stage, D data, Job<D, R> job) {
    try (Shared<D> shared = engine.share(data)) {
      return shared.reduce(job, budget, done -> progress.update(stage, done, job.tasks()));
    }
  }
}
