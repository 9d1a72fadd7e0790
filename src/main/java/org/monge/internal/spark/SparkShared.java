package org.monge.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Shared;
import org.monge.internal.run.Storage;
import org.monge.internal.run.file.MappedFile;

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
    Set<String> shipped = new HashSet<>();
    try {
      Partitioning partitioning = Partitioning.of(job, partitions, Partitioning.cores(context));
      while (true) {
        TaskRdd<D, R> tasks = new TaskRdd<>(context.sc(), parcel(), job, partitioning, budget);
        try {
          return new SparkRound<>(context, job, partitioning, budget, finished).run(tasks);
        } catch (MappedFile.Unseen e) {
          ship(e.file(), shipped);
        }
      }
    } catch (Exception e) {
      // On SIGTERM, Spark's own hook stops the context. The caller must still get to save its work.
      if (ShutdownHookManager.get().isShutdownInProgress()) {
        throw new OutOfBudget();
      }
      throw e;
    }
  }

  /** Has Spark copy a file to the disk of each executor, under the name that tasks look for. */
  private void ship(MappedFile file, Set<String> shipped) {
    file.requireUnchanged();
    String advice = "; put it where all executors can read it, such as on HDFS or a shared disk";
    if (!shipped.add(file.copyName())) {
      throw new BadInputException(file.location() + ": the executors cannot see it" + advice);
    }
    try {
      // Spark removes this directory when the context stops.
      Path link = Path.of(SparkFiles.getRootDirectory(), "links", file.copyName());
      if (!Files.exists(link)) {
        Files.createDirectories(link.getParent());
        context.addFile(Files.createSymbolicLink(link, file.path()).toUri().toString());
      }
    } catch (IOException e) {
      throw new BadInputException(
          file.location() + ": it cannot be sent to the executors: " + Storage.reason(e) + advice,
          e);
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
