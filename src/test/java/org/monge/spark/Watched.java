package org.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.IntConsumer;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Shared;
import org.monge.internal.run.Storage;
import org.monge.internal.run.TaskEngine;
import org.monge.result.Recognition;

/** An engine that is sent every job, however small, and lets a test act before each task. */
final class Watched implements TaskEngine {
  private final TaskEngine engine;
  private final Jobs.Prelude prelude;
  private int shares;
  private int jobs;

  Watched(TaskEngine engine, Jobs.Prelude prelude) {
    this.engine = engine;
    this.prelude = prelude;
  }

  Watched(TaskEngine engine) {
    this(engine, (task, budget) -> {});
  }

  private record Preceded<D, R extends Serializable>(Job<D, R> job, Jobs.Prelude prelude)
      implements Job<D, R> {
    @Override
    public int tasks() {
      return job.tasks();
    }

    @Override
    public R run(D data, int task, Budget budget) {
      prelude.run(task, budget);
      return job.run(data, task, budget);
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

  int shares() {
    return shares;
  }

  int jobs() {
    return jobs;
  }

  @Override
  public <D extends Serializable> Shared<D> share(D data) {
    shares++;
    Shared<D> shared = engine.share(data);
    return new Shared<>() {
      @Override
      public <R extends Serializable> R reduce(Job<D, R> job, Budget budget, IntConsumer finished) {
        jobs++;
        return shared.reduce(new Preceded<>(job, prelude), budget, finished);
      }

      @Override
      public void close() {
        shared.close();
      }
    };
  }

  @Override
  public int parallelism() {
    return engine.parallelism();
  }

  @Override
  public Storage storage() {
    return engine.storage();
  }

  @Override
  public Duration latency() {
    return Duration.ZERO;
  }

  static void assertSameButForStats(Recognition actual, Recognition expected) {
    assertThat(actual).hasSameClassAs(expected);
    assertThat(actual).usingRecursiveComparison().ignoringFields("stats").isEqualTo(expected);
  }
}
