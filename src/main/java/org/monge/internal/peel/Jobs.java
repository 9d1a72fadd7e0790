package org.monge.internal.peel;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.monge.internal.arcs.PlannedJob;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Shared;

/**
 * Runs the jobs of one search. The costs are shared with the engine once, when first needed.
 *
 * <p>With a checkpoint, a job runs in waves of tasks, and what they add up to is kept in the {@link
 * State}. So a job may take longer than the process lives.
 */
final class Jobs implements AutoCloseable {
  private static final int TASKS_PER_CORE = 8;

  /** With this many tasks, losing one costs little, even on a single core. */
  private static final int TASKS_WITH_CHECKPOINT = 256;

  private static final Duration SHORT_TASK = Duration.ofMillis(200);
  private static final Duration LONGEST_WAVE = Duration.ofSeconds(20);

  private final Costs costs;
  private final Run run;
  private final State state;
  private final @Nullable Checkpoints checkpoints;
  private @Nullable Shared<Costs> shared;

  /** Represents some consecutive tasks of a job. */
  private record Wave<R extends Serializable>(Job<Costs, R> job, int first, int tasks)
      implements Job<Costs, R> {
    @Override
    public R run(Costs costs, int task, Budget budget) {
      return job.run(costs, first + task, budget);
    }

    @Override
    public R merge(R a, R b) {
      return job.merge(a, b);
    }

    @Override
    public boolean endsJob(R result) {
      return job.endsJob(result);
    }
  }

  Jobs(Costs costs, Run run, State state, @Nullable Checkpoints checkpoints) {
    this.costs = costs;
    this.run = run;
    this.state = state;
    this.checkpoints = checkpoints;
  }

  boolean hasCheckpoints() {
    return checkpoints != null;
  }

  /** Saves the search if a checkpoint is due. The state must be whole. */
  void saveIfDue() {
    if (checkpoints != null) {
      checkpoints.saveIfDue(state);
    }
  }

  /**
   * Plans a job and runs it in one piece, so that a stop loses all of it.
   *
   * @param listener hears the share of its tasks that are done
   */
  <R extends Serializable> R runWhole(
      Duration leastTime, IntFunction<Job<Costs, R>> planner, DoubleConsumer listener) {
    R quick = shared == null ? null : tryOnDriver(leastTime, planner);
    if (quick != null) {
      return quick;
    }
    // Each task reads rows that others read too, so short work is cut less finely.
    int cores = run.engine().parallelism();
    long each = Math.max(2, Math.min(TASKS_PER_CORE, leastTime.dividedBy(SHORT_TASK) / cores));
    Job<Costs, R> job = planner.apply((int) each * cores);
    return onEngine(job, done -> listener.accept((double) done / job.tasks()));
  }

  /**
   * Plans a job and runs it.
   *
   * @param leastTime a low estimate of its work on one core
   * @param planner makes the job, with about the given number of tasks
   */
  <R extends Serializable> R run(
      String stage, Duration leastTime, IntFunction<PlannedJob<R>> planner) {
    R quick = shared == null || state.unfinished != null ? null : tryOnDriver(leastTime, planner);
    if (quick != null) {
      return quick;
    }
    int cores = run.engine().parallelism();
    if (checkpoints != null) {
      return inWaves(
          stage, Math.max(TASKS_WITH_CHECKPOINT, TASKS_PER_CORE * cores), planner, checkpoints);
    }
    Job<Costs, R> job = planner.apply(cores == 1 ? 1 : TASKS_PER_CORE * cores);
    return onEngine(job, done -> run.progress().update(stage, done, job.tasks()));
  }

  /** A search that branches asks many small questions, and each is quicker done than sent. */
  private <R extends Serializable> @Nullable R tryOnDriver(
      Duration leastTime, IntFunction<? extends Job<Costs, R>> planner) {
    Duration latency = run.engine().latency();
    if (leastTime.compareTo(latency) >= 0) {
      return null;
    }
    try {
      return Run.inline(Budget.of(latency.multipliedBy(4))).reduce("", costs, planner.apply(1));
    } catch (OutOfBudget e) {
      return null;
    }
  }

  private <R extends Serializable> R inWaves(
      String stage, int pieces, IntFunction<PlannedJob<R>> planner, Checkpoints saver) {
    State.Unfinished saved = state.unfinished;
    if (saved != null && !planner.apply(saved.pieces()).identity().equals(saved.identity())) {
      saved = null;
    }
    int plan = saved == null ? pieces : saved.pieces();
    PlannedJob<R> job = planner.apply(plan);
    long patience = Math.min(saver.interval().toNanos() / 4, LONGEST_WAVE.toNanos());
    for (int size = run.engine().parallelism(); ; ) {
      int done = saved == null ? 0 : saved.done();
      Wave<R> wave = new Wave<>(job, done, Math.min(size, job.tasks() - done));
      long start = System.nanoTime();
      R fresh =
          onEngine(wave, more -> run.progress().update(stage, (long) done + more, job.tasks()));
      R result = saved == null ? fresh : job.merge(job.fromCheckpoint(saved.result()), fresh);
      if (done + wave.tasks() == job.tasks() || job.endsJob(result)) {
        state.unfinished = null;
        return result;
      }
      saved =
          new State.Unfinished(job.identity(), plan, done + wave.tasks(), job.toCheckpoint(result));
      state.unfinished = saved;
      // A wave that the time limit cuts short is lost, so waves stay short beside what is left.
      long wanted = Math.min(patience, run.budget().remaining().toNanos() / 4);
      size =
          System.nanoTime() - start < wanted / 2
              ? 2 * size
              : Math.max(run.engine().parallelism(), size / 2);
      saver.saveIfDue(state);
    }
  }

  private <R extends Serializable> R onEngine(Job<Costs, R> job, IntConsumer finished) {
    shared = shared == null ? run.engine().share(costs) : shared;
    return run.reduce(shared, job, finished);
  }

  @Override
  public void close() {
    if (shared != null) {
      shared.close();
    }
  }
}
