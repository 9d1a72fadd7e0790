package org.monge.internal.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.Encoding;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.table.Columns;
import org.monge.internal.format.table.CsvText;
import org.monge.internal.format.table.LongTable;
import org.monge.internal.format.table.RowForm;
import org.monge.internal.format.table.WordMap;

/**
 * Reads a long table from a {@link Dataset}. Indices follow the sorted names, as rows have no
 * order. Costs keep their exact values: none passes through a double unless it is one.
 *
 * <p>Only the columns in use are read. A small table comes to the driver, a partition at a time,
 * and executors write one that outgrows the driver's heap to a spool.
 */
public final class DatasetReader {
  private final Dataset<Row> dataset;
  private final StructField[] fields;
  private final Columns columns;
  private final LongTable table;
  private final RowForm form;

  private DatasetReader(Dataset<Row> source, ReadOptions options) {
    fields = source.schema().fields();
    // Columns go by position from here on: names may repeat, or hold dots and backticks.
    dataset =
        source.toDF(
            IntStream.range(0, fields.length).mapToObj(c -> "c" + c).toArray(String[]::new));
    List<String> headings = Arrays.stream(fields).map(field -> heading(field, options)).toList();
    columns = Columns.of(headings, options);
    if (options.costs().isEmpty() && options.axes().isEmpty()) {
      requireClearCost();
    }
    table = columns.table(headings, LongTable.NameOrder.SORTED, options, "row");
    form =
        new RowForm(
            columns.axes().size(),
            columns.costs().stream().map(headings::get).toList(),
            columns.costs().stream().map(this::isFloat).toList(),
            commonPrecision(),
            columns.group() >= 0,
            options);
  }

  /** Returns the table's array, or one for each group. Messages name no location. */
  public static List<Input> read(Dataset<Row> dataset, ReadOptions options, String format) {
    DatasetReader reader = new DatasetReader(dataset, options);
    try (RowBatches rows = new RowBatches(reader.columnsInUse())) {
      RowBatches.Bulk extent = rows.measure();
      return reader.isSmall(extent)
          ? reader.fetch(rows, format)
          : reader.readLarge(rows, extent.rows(), format);
    }
  }

  /** Tells whether the driver's share of the heap holds the rows, both as text and in the table. */
  private boolean isSmall(RowBatches.Bulk extent) {
    return form.options()
        .spooler()
        .holds((extent.bytes() + tableBytes(extent.rows())) / Long.BYTES);
  }

  /** Returns the least memory in which the driver could build a table of so many rows. */
  private long tableBytes(long rows) {
    return rows * (8 + 4L * form.axes() + 16L * form.costs().size());
  }

  private List<Input> fetch(RowBatches rows, String format) {
    rows.fetch().forEachRemaining(row -> form.addTo(table, row));
    return table.build(format);
  }

  /** Has executors spool the table. Where they cannot, it comes to a driver that could hold it. */
  private List<Input> readLarge(RowBatches rows, long count, String format) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(rows.batches().context());
    String place = form.options().values().find(ReadOptions.SPOOL);
    SpoolFolder folder = SpoolFolder.create(context, place).orElse(null);
    if (folder == null) {
      if (tableBytes(count) > Runtime.getRuntime().maxMemory()) {
        throw new BadInputException(
            "its "
                + count
                + " rows outgrow the driver's heap; name a place that the driver and all"
                + " executors can write with ‹option spool URI›");
      }
      return fetch(rows, format);
    }
    List<Input> spooled = List.of();
    try {
      WordMap map = SpoolJobs.census(rows, form).close(table);
      if (map.isWide()) {
        EntryBuffer.requireRoomForDecimals(count * form.costs().size());
        return fetch(rows, format);
      }
      spooled = map.inputs(SpoolJobs.write(context, rows, map, folder), table, format);
      return spooled;
    } finally {
      if (spooled.isEmpty()) {
        folder.remove();
      }
    }
  }

  /** pandas stores its row numbers in a last column, which is neither an axis nor the cost. */
  private static String heading(StructField field, ReadOptions options) {
    boolean rowNumbers =
        field.name().matches("__index_level_[0-9]+__") && !options.axes().contains(field.name());
    return rowNumbers ? "" : CsvText.name(field.name());
  }

  /** Writers move columns about, so the last one is no safe guess if another looks more a cost. */
  private void requireClearCost() {
    int cost = columns.costs().get(0);
    for (int axis : columns.axes()) {
      if (isFractional(axis) && !isFractional(cost)) {
        throw new BadInputException(
            "the cost could be the last column, "
                + name(cost)
                + ", or "
                + name(axis)
                + ", which has fractions; name it with ‹option cost›");
      }
    }
  }

  /** Returns the coarsest type of the cost columns if all are binary floats, and otherwise null. */
  private Encoding.@Nullable Binary commonPrecision() {
    if (!columns.costs().stream().allMatch(this::isFloat)) {
      return null;
    }
    boolean single = columns.costs().stream().anyMatch(c -> type(c).equals(DataTypes.FloatType));
    return single ? Encoding.Binary.FLOAT32 : Encoding.Binary.FLOAT64;
  }

  /** Selects the columns as a {@link RowForm} takes them. */
  private Dataset<Row> columnsInUse() {
    List<Column> used = new ArrayList<>();
    columns.axes().forEach(axis -> used.add(names(axis)));
    columns.costs().forEach(cost -> used.add(costs(cost)));

    if (columns.group() >= 0) {
      used.add(names(columns.group()));
    }
    return dataset.select(used.toArray(new Column[0]));
  }

  private Column names(int column) {
    DataType type = type(column);
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      throw wrongType(column, "names");
    }
    if (type.equals(DataTypes.TimestampType)) {
      // In a zone with summer time, two instants can have one text, so these are written in UTC.
      String sinceEpoch = "INTERVAL '0.000001' SECOND * unix_micros(c" + column + ")";
      return functions
          .expr("TIMESTAMP_NTZ '1970-01-01 00:00:00' + " + sinceEpoch)
          .cast(DataTypes.StringType);
    }
    return column(column).cast(DataTypes.StringType);
  }

  private Column costs(int column) {
    DataType type = type(column);
    if (isFloat(column)) {
      return column(column).cast(DataTypes.DoubleType);
    }
    if (type.equals(DataTypes.BooleanType)) {
      return column(column).cast(DataTypes.IntegerType);
    }
    if (type instanceof NumericType || type instanceof StringType) {
      return column(column);
    }
    throw wrongType(column, "costs");
  }

  private BadInputException wrongType(int column, String wanted) {
    return new BadInputException(
        "the column "
            + name(column)
            + " has the type "
            + Excerpt.of(type(column).simpleString())
            + " and cannot hold "
            + wanted
            + "; see ‹option axes› and ‹option cost›");
  }

  private boolean isFloat(int column) {
    return type(column).equals(DataTypes.DoubleType) || type(column).equals(DataTypes.FloatType);
  }

  private boolean isFractional(int column) {
    return isFloat(column) || (type(column) instanceof DecimalType decimal && decimal.scale() > 0);
  }

  private Column column(int column) {
    return dataset.col("c" + column);
  }

  private DataType type(int column) {
    return fields[column].dataType();
  }

  private String name(int column) {
    return Excerpt.of(fields[column].name());
  }
}
