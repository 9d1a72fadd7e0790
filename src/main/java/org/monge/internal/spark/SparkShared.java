package org.monge.internal.spark;

import java.io.Serializable;
import java.util.function.IntConsumer;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Shared;

/** Sends data to the executors with its first job, and keeps it there until it is closed. */
public final class SparkShared<D extends Serializable> implements Shared<D> {
  private final JavaSparkContext context;
  private final D data;
  private final int partitions;
  private @Nullable Parcel<D> parcel;

  /** With 0 partitions, their number follows the cores. */
  public SparkShared(JavaSparkContext context, D data, int partitions) {
    this.context = context;
    this.data = data;
    this.partitions = partitions;
  }

  @Override
  public <R extends Serializable> R reduce(Job<D, R> job, Budget budget, IntConsumer finished) {
    budget.check();
    try {
      Partitioning partitioning = Partitioning.of(job, partitions, Partitioning.cores(context));
      TaskRdd<D, R> tasks = new TaskRdd<>(context.sc(), parcel(), job, partitioning, budget);
      return new SparkRound<>(context, job, partitioning, budget, finished).run(tasks);
    } catch (Exception e) {
      // On SIGTERM, Spark's own hook stops the context. The caller must still get to save its work.
      if (ShutdownHookManager.get().isShutdownInProgress()) {
        throw new OutOfBudget();
      }
      throw e;
    }
  }

  private synchronized Parcel<D> parcel() {
    if (parcel == null) {
      parcel = Parcel.send(context, data);
    }
    return parcel;
  }

  @Override
  public synchronized void close() {
    if (parcel != null) {
      parcel.discard(context);
      parcel = null;
    }
  }
}
