package org.monge.internal.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.TaskEngine;
import org.monge.internal.spark.OwnContext;

/** The engine of one command, with the Spark context behind it if there is one. */
final class EngineHandle implements AutoCloseable {
  private final TaskEngine engine;
  private final @Nullable OwnContext spark;

  EngineHandle(TaskEngine threads) {
    this.engine = threads;
    this.spark = null;
  }

  EngineHandle(OwnContext spark, int partitions) {
    this.engine = spark.engine(partitions);
    this.spark = spark;
  }

  TaskEngine engine() {
    return engine;
  }

  boolean isSpark() {
    return spark != null;
  }

  /** The arrays at a location: what {@link ArrayReader} reads, and on Spark also Parquet. */
  List<Input> read(String location, ReadOptions options) {
    return spark == null
        ? ArrayReader.read(engine.storage(), location, options)
        : spark.read(location, options);
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
