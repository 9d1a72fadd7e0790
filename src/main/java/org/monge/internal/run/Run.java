package org.monge.internal.run;

import java.io.Serializable;
import java.util.function.IntConsumer;
import org.monge.array.Shape;
import org.monge.internal.array.Tiles;
import org.monge.run.Progress;

/** Holds what every stage of one run works with: the engine, the budget and the listener. */
public record Run(TaskEngine engine, Budget budget, Tracker progress) {
  /** Starts a run that reports to a listener. */
  public Run(TaskEngine engine, Budget budget, Progress listener) {
    this(engine, budget, new Tracker(listener));
  }

  /** Returns a run in the calling thread, with no listener and no time limit. */
  public static Run inline() {
    return inline(Budget.unlimited());
  }

  /** Returns a run in the calling thread, with no listener, for work inside a task. */
  public static Run inline(Budget budget) {
    return new Run(new ThreadEngine(1), budget, Progress.NONE);
  }

  /** Returns this run with another budget. */
  public Run within(Budget other) {
    return new Run(engine, other, progress);
  }

  /** Returns this run for a pass over a large array, and an inline one for a small array. */
  public Run forPassOver(Shape shape) {
    return Tiles.isLarge(shape) ? this : inline(budget);
  }

  /** Runs one job over data that no other job needs, and reports its tasks as the named stage. */
  public <D extends Serializable, R extends Serializable> R reduce(
      String stage, D data, Job<D, R> job) {
    try (Shared<D> shared = engine.share(data)) {
      return reduce(shared, job, done -> progress.update(stage, done, job.tasks()));
    }
  }

  /** Runs a job, and tells how many of its tasks are finished, from 0 on. */
  public <D, R extends Serializable> R reduce(
      Shared<D> shared, Job<D, R> job, IntConsumer finished) {
    long start = System.nanoTime();
    try {
      finished.accept(0);
      return shared.reduce(job, budget, finished);
    } finally {
      progress.addJob(System.nanoTime() - start);
    }
  }
}
