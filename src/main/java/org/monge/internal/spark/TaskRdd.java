package org.monge.internal.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.spark.Partition;
import org.apache.spark.SerializableWritable;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.rdd.RDD;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.file.MappedFile;
import scala.collection.Iterator;
import scala.collection.immutable.List$;
import scala.reflect.ClassTag;

/**
 * Presents a job as an RDD. Each partition runs its tasks and holds one element, their {@link
 * Partial}.
 *
 * <p>A class of its own spares each job the closure cleaner and a parallelized collection.
 */
@SuppressWarnings("serial") // Parcel and Job are serializable interfaces.
final class TaskRdd<D, R extends Serializable>
    extends RDD<SerializableWritable<Envelope<Partial<R>>>> {
  private static final long serialVersionUID = 1L;

  private final Parcel<D> parcel;
  private final Job<D, R> job;
  private final Partitioning partitioning;
  private final Budget budget;

  private record Piece(int index) implements Partition {}

  TaskRdd(
      SparkContext context,
      Parcel<D> parcel,
      Job<D, R> job,
      Partitioning partitioning,
      Budget budget) {
    super(context, List$.MODULE$.empty(), ClassTag.apply(SerializableWritable.class));
    this.parcel = parcel;
    this.job = job;
    this.partitioning = partitioning;
    this.budget = budget;
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] pieces = new Partition[partitioning.partitions()];
    Arrays.setAll(pieces, Piece::new);
    return pieces;
  }

  @Override
  public Iterator<SerializableWritable<Envelope<Partial<R>>>> compute(
      Partition piece, TaskContext attempt) {
    Partial<R> partial;
    try {
      MappedFile.findCopiesIn(Path.of(SparkFiles.getRootDirectory()));
      partial = run(partitioning.tasksOf(piece.index()));
    } catch (MappedFile.Unseen e) {
      partial = new Partial<>(0, null, e.file());
    } catch (OutOfBudget e) {
      // Spark interrupts an attempt that it no longer wants, such as the slower of a speculated
      // pair. That says nothing of the run's budget.
      if (attempt.isInterrupted() || Thread.currentThread().isInterrupted()) {
        throw new TaskKilledException("interrupted");
      }
      partial = new Partial<>(0, null, null);
    }
    return Iterator.single(Envelope.seal(partial));
  }

  private Partial<R> run(int[] tasks) {
    D data = parcel.open();
    Partial<R> merged = run(data, tasks[0]);
    for (int i = 1; i < tasks.length && tasks[i] < merged.end(); i++) {
      merged = merged.merge(run(data, tasks[i]), job);
    }
    return merged;
  }

  private Partial<R> run(D data, int task) {
    budget.check();
    R result = job.run(data, task, budget);
    return new Partial<>(job.endsJob(result) ? task + 1 : Partial.OPEN, result, null);
  }
}
