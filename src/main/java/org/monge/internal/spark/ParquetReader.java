package org.monge.internal.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.csv.Part;
import org.monge.internal.run.Storage;

/** Reads a long table in Parquet: one file, or a folder that may be partitioned by columns. */
final class ParquetReader {
  private ParquetReader() {}

  /** Every fault in the table is a {@link BadInputException} that starts with the location. */
  static List<Input> read(
      JavaSparkContext context, String location, Part first, ReadOptions options) {
    try {
      String path = new HadoopStorage(context.hadoopConfiguration()).qualified(location);
      SparkSession session =
          SparkSession.builder()
              // A folder named site=007 must not become the number 7.
              .config("spark.sql.sources.partitionColumnTypeInference.enabled", false)
              // A listing job would send each connector's own classes through a strict Kryo.
              .config("spark.sql.sources.parallelPartitionDiscovery.threshold", Integer.MAX_VALUE)
              .getOrCreate();
      Dataset<Row> rows = session.read().parquet(path.replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"));
      return DatasetReader.read(keysFirst(rows, first.keys().size()), options, "Parquet");
    } catch (BadInputException e) {
      throw new BadInputException(location + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new BadInputException(location + ": " + Storage.reason(e), e);
    } catch (Exception e) {
      String fault = faultInTable(e);
      if (fault == null) {
        throw new IllegalStateException(location + ": Spark failed to read it", e);
      }
      throw new BadInputException(location + ": Spark cannot read it: " + fault, e);
    }
  }

  /** Spark puts the columns of folder names last, where they would pass for the cost. */
  private static Dataset<Row> keysFirst(Dataset<Row> rows, int keys) {
    List<Column> columns = new ArrayList<>();
    for (String name : rows.columns()) {
      columns.add(rows.col("`" + name.replace("`", "``") + "`"));
    }
    Collections.rotate(columns, keys);
    return rows.select(columns.toArray(new Column[0]));
  }

  /**
   * Returns the first line of Spark's message if the table is at fault, and null if the cluster is.
   */
  private static @Nullable String faultInTable(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SparkThrowable error
          && String.valueOf(error.getCondition())
              .matches(".*(FILE|PARQUET|PATH|SCHEMA|COLUMN|PARTITION).*")) {
        return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      }
    }
    return null;
  }
}
