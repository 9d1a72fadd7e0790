package org.monge.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.OutOfBudget;

/** Tables that Spark wrote, read in the command line's context, where Kryo is strict. */
class OwnContextTest {
  private static OwnContext context;
  private static Dataset<Row> rows;
  @TempDir Path directory;

  @BeforeAll
  static void start() {
    context = OwnContext.connect("local[2]");
    context.startEngine(0);
    // Past 32 folders, Spark would by default list them in a job.
    rows =
        SparkSession.builder()
            .getOrCreate()
            .range(0, 70, 1, 1)
            .selectExpr(
                "lpad(id div 2, 3, '0') AS worker",
                "if(id % 2 = 0, 'say \"a\", b', 'weld') AS job",
                "id * 0.1 AS cost");
  }

  @AfterAll
  static void stop() {
    SparkSession.active().stop();
    context.close();
  }

  @Test
  void usesKryoWithRegistrationRequired() {
    var conf = SparkSession.active().sparkContext().getConf();
    assertThat(conf.get("spark.serializer")).endsWith("KryoSerializer");
    assertThat(conf.get("spark.kryo.registrationRequired")).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void readsAPartitionedFolder(String format) {
    String folder = directory.resolve("costs [1]").toString();
    rows.write().partitionBy("worker").option("header", true).format(format).save(folder);

    CostArray array = context.read(folder, ReadOptions.DEFAULT).get(0).array();

    assertThat(array.names(0)).hasSize(35).startsWith("000", "001");
    assertThat(array.names(1)).containsExactly("say \"a\", b", "weld");
    for (int cell = 0; cell < 70; cell++) {
      assertThat(array.source().entries().decimal(cell))
          .isEqualByComparingTo(BigDecimal.valueOf(cell, 1));
    }
  }

  @Test
  void ignoresOtherColumnsOfAnyType() {
    String folder = directory.resolve("wide").toString();
    rows.selectExpr("*", "map(1, named_struct('at', localtimestamp())) AS seen")
        .write()
        .parquet(folder);
    ReadOptions options =
        ReadOptions.DEFAULT
            .with(ReadOptions.AXES, List.of("job", "worker"))
            .with(ReadOptions.COST, List.of("cost"));

    assertThat(context.read(folder, options).get(0).array().shape()).isEqualTo(Shape.of(2, 35));
  }

  @Test
  void aDamagedParquetFileIsBadInput() throws IOException {
    Path file = Files.writeString(directory.resolve("cut.parquet"), "PAR1 and then nothing more");
    assertThatThrownBy(() -> context.read(file.toString(), ReadOptions.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": Spark cannot read it");
  }

  @Test
  void timestampsAreNamedAlikeInEveryTimeZone() {
    String folder = directory.resolve("shifts").toString();
    SparkSession session = SparkSession.active();
    // In Berlin the clocks go back between these two, and both read 02:30.
    session
        .sql(
            "SELECT * FROM VALUES (TIMESTAMP '2026-10-25 00:30:00Z', 'a', 1), (TIMESTAMP '2026-10-25 01:30:00Z', 'b', 2), (TIMESTAMP '1969-12-31 23:59:59.999999Z', 'c', 3) AS t(at, job, cost)")
        .write()
        .parquet(folder);
    session.conf().set("spark.sql.session.timeZone", "Europe/Berlin");
    try {
      assertThat(context.read(folder, ReadOptions.DEFAULT).get(0).array().names(0))
          .containsExactly(
              "1969-12-31 23:59:59.999999", "2026-10-25 00:30:00", "2026-10-25 01:30:00");
    } finally {
      session.conf().unset("spark.sql.session.timeZone");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void aFolderThatDatabricksHasNotCommittedIsRefused(String format) throws IOException {
    Path folder = directory.resolve("costs");
    rows.write().option("header", true).format(format).save(folder.toString());
    Files.createFile(folder.resolve("_started_71"));
    assertThatThrownBy(() -> context.read(folder.toString(), ReadOptions.DEFAULT))
        .hasMessageContaining("has not finished, as _started_71 has no _committed_ marker");
    Files.createFile(folder.resolve("_committed_71"));
    assertThat(context.read(folder.toString(), ReadOptions.DEFAULT).get(0).array().shape())
        .isEqualTo(Shape.of(35, 2));
  }

  @Test
  void aTaskThatStartsAfterItsDataWasClosedEndsQuietly() {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext());
    Parcel<String> parcel = Parcel.send(spark, "data");
    parcel.discard(spark);
    assertThatThrownBy(parcel::open).isInstanceOf(OutOfBudget.class);
  }
}
