package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.Encoding;
import org.monge.internal.format.table.LongTable;

class LongTableTest {
  private static LongTable sorted(String flags) {
    return new LongTable(
        List.of("i", "j"),
        List.of("cost"),
        LongTable.NameOrder.SORTED,
        Reads.options(flags),
        "row");
  }

  @Test
  void sortsNumbersByValueAndOtherNamesAsStrings() {
    LongTable table = sorted("");
    for (String row : List.of("10 b 1", "9 a10 2", "10 a9 3")) {
      String[] fields = row.split(" ", -1);
      table.startRow(null, Arrays.copyOf(fields, 2), 0);
      table.addCost(fields[2]);
    }
    assertThat(Reads.show(table.build("test").get(0).array()))
        .isEqualTo("2x3: 2 inf inf inf 3 1 [9, 10][a10, a9, b]");
  }

  @Test
  void floatsStayFloats() {
    LongTable table = sorted("--missing 7");
    table.startRow(null, new String[] {"a", "x"}, 0);
    table.addCost(0.5, Encoding.Binary.FLOAT32);
    table.startRow(null, new String[] {"b", "y"}, 0);
    table.addCost(Double.NaN, Encoding.Binary.FLOAT32);
    CostArray array = table.build("test").get(0).array();
    assertThat(Reads.numbers(array)).isEqualTo("2x2: 0.5 7 7 7");
    assertThat(array.source().encoding()).isEqualTo(Encoding.Binary.FLOAT32);
  }

  /** Past the sample, either index column may not have repeated yet. */
  @ParameterizedTest
  @CsvSource({"2, 30000", "30000, 2", "200, 200"})
  void aTableLongerThanTheSampleIsStillLong(int n, int m) {
    StringBuilder text = new StringBuilder("u,v,d\n");
    for (int cell = 0; cell < n * m; cell++) {
      text.append(cell / m).append(',').append(cell % m).append(',').append(cell).append('\n');
    }
    CostArray array = Reads.read(text.toString(), "").array();
    assertThat(array.shape()).isEqualTo(Shape.of(n, m));
    assertThat(array.get(n - 1, m - 1)).isEqualTo(Cost.of((long) n * m - 1));
  }
}
