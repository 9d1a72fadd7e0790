package org.monge.spark;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.spark.DatasetReader;

/**
 * Reads cost arrays from a long table in Spark, which has a row for each cell.
 *
 * <pre>{@code
 * CostArray costs = SparkTable.of(rows).axes("worker", "job").cost("minutes").read();
 * }</pre>
 *
 * <p>Indices follow the sorted names: by value where all are numbers, and otherwise as strings.
 * Costs may be integers, decimals, floats or numbers as text, and keep their exact values. Cells
 * with no row are forbidden. A small table is built on the driver. Executors write one that
 * outgrows the driver's heap to a {@link #spool}. Instances are immutable.
 */
public final class SparkTable {
  private final Dataset<Row> rows;
  private final ReadOptions options;

  private SparkTable(Dataset<Row> rows, ReadOptions options) {
    this.rows = rows;
    this.options = options;
  }

  /**
   * {@return a table whose last column is the cost, and whose other columns are the axes}
   *
   * @param rows evaluated once for each read
   */
  public static SparkTable of(Dataset<Row> rows) {
    return new SparkTable(Objects.requireNonNull(rows, "rows"), ReadOptions.DEFAULT);
  }

  /**
   * {@return the table with these index columns}
   *
   * @param columns one for each axis, in order
   */
  public SparkTable axes(String... columns) {
    return new SparkTable(rows, options.with(ReadOptions.AXES, List.of(columns)));
  }

  /**
   * {@return the table with this cost column}
   *
   * @param columns one, or the components of a vector for {@link Algebra#LEX}
   */
  public SparkTable cost(String... columns) {
    Algebra algebra = columns.length > 1 ? Algebra.LEX : Algebra.SUM;
    return new SparkTable(
        rows,
        options.with(ReadOptions.COST, List.of(columns)).withProblem(algebra, options.maximize()));
  }

  /** {@return the table for a problem that is maximised, where a forbidden cell is {@code -inf}} */
  public SparkTable maximize() {
    return new SparkTable(
        rows, options.withProblem(options.lex() ? Algebra.LEX : Algebra.SUM, true));
  }

  /**
   * {@return the table with a cost for cells that have no row, a null or NaN} Without one, a null
   * or NaN is refused.
   *
   * @param value {@code "forbidden"} or a decimal number
   */
  public SparkTable missing(String value) {
    return new SparkTable(rows, options.withText(ReadOptions.MISSING, value));
  }

  /**
   * {@return the table with a place for an array that outgrows the driver's heap} The default is
   * the temporary directory in local mode, and on a cluster the user's home on Hadoop's default
   * file system. The spool is removed once the driver no longer refers to the array, or stops.
   *
   * @param location a Hadoop URI, or a directory that the driver and all executors share
   */
  public SparkTable spool(String location) {
    return new SparkTable(rows, options.withText(ReadOptions.SPOOL, location));
  }

  /**
   * {@return the array, with the index names of the table}
   *
   * @throws BadInputException if a column is absent, a cell is given twice or a cost is no number
   */
  public CostArray read() {
    return DatasetReader.read(rows, options, "Dataset").get(0).array();
  }

  /**
   * {@return an array for each value of a column, in sorted order}
   *
   * @param column tells the arrays apart
   * @throws BadInputException as {@link #read} does
   */
  public Map<String, CostArray> readGroups(String column) {
    Map<String, CostArray> arrays = new LinkedHashMap<>();
    for (Input input :
        DatasetReader.read(rows, options.with(ReadOptions.GROUP_BY, column), "Dataset")) {
      arrays.put(Objects.requireNonNull(input.group()), input.array());
    }
    return Collections.unmodifiableMap(arrays);
  }
}
