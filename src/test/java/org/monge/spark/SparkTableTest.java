package org.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.testing.LocalSpark;

class SparkTableTest {
  private static SparkSession session;

  @BeforeAll
  static void start() {
    session = SparkSession.builder().config(LocalSpark.strictKryo("local[2]")).getOrCreate();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static Dataset<Row> table(String columns, String rows) {
    return session.sql("SELECT * FROM VALUES " + rows + " AS t(" + columns + ")");
  }

  private static List<String> entries(CostArray array) {
    var entries = array.source().entries();
    return LongStream.range(0, entries.size()).mapToObj(i -> entries.get(i).toString()).toList();
  }

  @Test
  void sortsNamesAndForbidsCellsLeftOut() {
    Dataset<Row> rows =
        table("`a.b`, job, cost", "('bo', 10, 4), ('al', 10, 2), ('al', 9, 1)").repartition(3);

    CostArray array = SparkTable.of(rows).maximize().read();

    assertThat(array.names(0)).containsExactly("al", "bo");
    assertThat(array.names(1)).containsExactly("9", "10");
    assertThat(entries(array)).containsExactly("1", "2", "-inf", "4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "9223372036854775807L|9223372036854775807",
        "12345678901234567890.000000000000000001BD|12345678901234567890.000000000000000001",
        "0.1D|0.1000000000000000055511151231257827021181583404541015625",
        "0.1F|0.100000001490116119384765625",
        "'0.1'|0.1",
        "true|1",
        "double('inf')|inf"
      })
  void keepsCostsExact(String literal, String value) {
    assertThat(entries(SparkTable.of(table("i, j, c", "(0, 0, " + literal + ")")).read()))
        .containsExactly(value);
  }

  @Test
  void readsGroupsAndVectorsOfMixedTypes() {
    Dataset<Row> rows =
        table("late, i, site, j, km", "(1, 'x', 's', 'u', 0.5D), (2, 'x', 'n', 'u', 0.25D)");

    Map<String, CostArray> groups =
        SparkTable.of(rows).axes("j", "i").cost("late", "km").readGroups("site");

    assertThat(groups.keySet()).containsExactly("n", "s");
    assertThat(groups.get("n").names(0)).containsExactly("u");
    assertThat(entries(groups.get("n"))).containsExactly("2", "0.25");
  }

  @Test
  void aNullCostNeedsAMeaning() {
    SparkTable table = SparkTable.of(table("i, j, c", "(0, 0, 1), (0, 1, NULL)"));
    assertThatThrownBy(table::read).hasMessageContaining("cell [0, 1] is empty");
    assertThat(entries(table.missing("7").read())).containsExactly("1", "7");
  }

  @Test
  void skipsTheRowNumbersOfPandas() {
    Dataset<Row> rows = table("i, j, c, __index_level_0__", "(0, 0, 5, 17)");
    assertThat(entries(SparkTable.of(rows).read())).containsExactly("5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(0, 0, 1), (0, 0, 2)|cell [0, 0] is given twice",
        "(0, 0, 1), (NULL, 0, 2)|has no name in the index column 'i'",
        "(0.5D, 0, 1)|the cost could be the last column, 'c', or 'i'",
        "(0, 0, array(1))|the column 'c' has the type 'array<int>'"
      })
  void refusesABadTable(String rows, String message) {
    assertThatThrownBy(() -> SparkTable.of(table("i, j, c", rows)).read())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
