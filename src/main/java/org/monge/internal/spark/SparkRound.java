package org.monge.internal.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SerializableWritable;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.file.MappedFile;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;
import scala.util.Failure;

/**
 * Follows one job from the driver. The calling thread merges results as they come, reports progress
 * and watches the budget.
 *
 * <p>Spark hands over each partition's result once, however many attempts ran, so retries and
 * speculation change no count.
 */
final class SparkRound<R extends Serializable> {
  private static final String INTERRUPT = "spark.job.interruptOnCancel";
  private static final long POLL_MILLIS = 20;

  /**
   * The driver takes in at most this many bytes for one job, which is well below Spark's usual cap.
   */
  private static final long DRIVER_INTAKE = 128 << 20;

  private final JavaSparkContext context;
  private final Job<?, R> job;
  private final Partitioning partitioning;
  private final Budget budget;
  private final IntConsumer finished;
  private final BlockingQueue<Arrival<R>> arrivals = new LinkedBlockingQueue<>();

  private record Arrival<R extends Serializable>(int partition, Partial<R> partial) {}

  SparkRound(
      JavaSparkContext context,
      Job<?, R> job,
      Partitioning partitioning,
      Budget budget,
      IntConsumer finished) {
    this.context = context;
    this.job = job;
    this.partitioning = partitioning;
    this.budget = budget;
    this.finished = finished;
  }

  R run(RDD<SerializableWritable<Envelope<Partial<R>>>> tasks) {
    int partitions = partitioning.partitions();
    long fit = DRIVER_INTAKE / Math.max(1, job.resultBytes());
    if (partitions <= Math.max(2, fit)) {
      return collect(tasks, false);
    }
    int groups = (int) Math.max(1, Math.min(fit, (long) Math.sqrt(partitions)));
    RDD<SerializableWritable<Envelope<Partial<R>>>> tree = mergedOnExecutors(tasks, job, groups);
    try {
      return collect(tree, true);
    } finally {
      tree.cleanShuffleDependencies(false);
    }
  }

  /** This is static so that its closures hold the job alone. */
  private static <R extends Serializable>
      RDD<SerializableWritable<Envelope<Partial<R>>>> mergedOnExecutors(
          RDD<SerializableWritable<Envelope<Partial<R>>>> tasks, Job<?, R> job, int groups) {
    return tasks
        .toJavaRDD()
        .mapToPair(envelope -> new Tuple2<>(TaskContext.getPartitionId() % groups, envelope))
        .reduceByKey(new Merge<>(job), groups)
        .values()
        .rdd();
  }

  private R collect(RDD<SerializableWritable<Envelope<Partial<R>>>> rdd, boolean tree) {
    int count = rdd.getNumPartitions();
    SimpleFutureAction<?> action = submit(rdd, count);
    BitSet arrived = new BitSet();
    Partial<R> merged = null;
    int done = 0;
    try {
      // Partition p starts with task p, so those from the end on hold needless tasks only.
      while (merged == null
          || arrived.nextClearBit(0) < (tree ? count : Math.min(count, merged.end()))) {
        Arrival<R> next = poll(action);
        if (next != null) {
          if (next.partial().result() == null) {
            MappedFile unseen = next.partial().unseen();
            throw unseen == null ? new OutOfBudget() : new MappedFile.Unseen(unseen);
          }
          arrived.set(next.partition());
          merged = merged == null ? next.partial() : merged.merge(next.partial(), job);
        }
        int now =
            tree
                ? tasksShuffled(action)
                : next == null ? done : done + partitioning.tasksOf(next.partition()).length;
        if (now > done) {
          done = now;
          finished.accept(done);
        }
      }
      if (tree && done < job.tasks()) {
        finished.accept(job.tasks());
      }
      return Objects.requireNonNull(merged.result());
    } finally {
      if (arrived.cardinality() < count && !context.sc().isStopped()) {
        action.cancel();
      }
    }
  }

  private SimpleFutureAction<?> submit(
      RDD<SerializableWritable<Envelope<Partial<R>>>> rdd, int count) {
    List<Object> all = IntStream.range(0, count).<Object>mapToObj(p -> p).toList();
    // Without this a cancelled task would run on. The property is this thread's, and is put back.
    String before = context.getLocalProperty(INTERRUPT);
    context.setLocalProperty(INTERRUPT, "true");
    try {
      return context
          .sc()
          .submitJob(
              rdd,
              new OnlyElement<SerializableWritable<Envelope<Partial<R>>>>(),
              CollectionConverters.asScala(all).toList(),
              (partition, envelope) -> {
                arrivals.add(new Arrival<>((Integer) partition, Envelope.open(envelope)));
                return BoxedUnit.UNIT;
              },
              () -> BoxedUnit.UNIT);
    } finally {
      context.setLocalProperty(INTERRUPT, before);
    }
  }

  /**
   * Returns the next result, or null if none comes soon. Throws if the job or the budget has ended.
   */
  private @Nullable Arrival<R> poll(SimpleFutureAction<?> action) {
    Arrival<R> next;
    try {
      next = arrivals.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OutOfBudget();
    }
    budget.check();
    if (next == null && action.isCompleted() && action.value().get() instanceof Failure<?> failed) {
      throw explain(failed.exception());
    }
    return next;
  }

  /** Estimates the finished tasks from Spark's status, when their results bypass the driver. */
  private int tasksShuffled(SimpleFutureAction<?> action) {
    SparkJobInfo info = context.statusTracker().getJobInfo((Integer) action.jobIds().head());
    SparkStageInfo stage =
        info == null
            ? null
            : context.statusTracker().getStageInfo(Arrays.stream(info.stageIds()).min().orElse(-1));
    long partitions = stage == null ? 0 : stage.numCompletedTasks();
    return (int) Math.min(job.tasks(), partitions * job.tasks() / partitioning.partitions());
  }

  /** A fault in the user's input stays one, as on threads. */
  static RuntimeException explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException bad) {
        return bad;
      }
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new IllegalStateException("the Spark job failed: " + reason, failure);
  }

  private record Merge<R extends Serializable>(Job<?, R> job)
      implements Function2<
          SerializableWritable<Envelope<Partial<R>>>,
          SerializableWritable<Envelope<Partial<R>>>,
          SerializableWritable<Envelope<Partial<R>>>> {
    @Override
    public SerializableWritable<Envelope<Partial<R>>> call(
        SerializableWritable<Envelope<Partial<R>>> a,
        SerializableWritable<Envelope<Partial<R>>> b) {
      return Envelope.seal(Envelope.open(a).merge(Envelope.open(b), job));
    }
  }

  private static final class OnlyElement<T> extends AbstractFunction1<Iterator<T>, T>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public T apply(Iterator<T> partition) {
      return partition.next();
    }
  }
}
