package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.dense.MarginalsReader;
import org.monge.internal.format.dense.TransportReader;
import org.monge.internal.run.LocalStorage;

class MarginalsReaderTest {
  @TempDir Path folder;

  private String save(String text) throws IOException {
    return Files.writeString(folder.resolve("m.txt"), text).toString();
  }

  private Marginals read(String text) throws IOException {
    return MarginalsReader.read(new LocalStorage(), save(text), ReadOptions.DEFAULT)
        .apply(Shape.of(2, 3));
  }

  private TransportReader.TransportFile instance(String text) throws IOException {
    return TransportReader.read(new LocalStorage(), save(text), ReadOptions.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 2\n1 0.5 2\n",
        "1.5,2,\n1,0.5,2",
        "1.5, 2\r\n\r\n1, .5, 2\r\n,,\r\n",
        "\ufeff1,5;2\n1;0,5;2\n",
        "1,5\t2\n1\t0,5\t2\n",
        "\"1,5\",\"2\"\n\"1\",\"0,5\",\"2\"\n",
        "# tonnes\nsupply: 1.5 2\ndemand: 1 5e-1 2\n",
        "[1.5, 2]\n[1, 0.5, 2]\n"
      })
  void readsMarginalsAsPeopleSaveThem(String text) throws IOException {
    Marginals marginals = read(text);
    assertThat(marginals.amounts(0) + " " + marginals.amounts(1)).isEqualTo("[1.5, 2] [1, 0.5, 2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2|it has 1 line, and the shape 2x3 needs 2",
        "1 2/1 2|line 2 has 2 amounts, and axis 1 has 3 indices",
        "1 2/1 x 2|line 2: an amount is 'x', not a number",
        "1 inf/1 1 2|line 1: an amount is 'inf', where a finite number is needed",
        "1 2/1 -1 3|axis 1 at index 1 is -1",
        "1 1e999999/1 1 1|past the limit"
      })
  void namesThePlaceOfAFault(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("m.txt: ", message);
  }

  @Test
  void readsCostsAndMarginalsFromOneFile() throws IOException {
    TransportReader.TransportFile instance = instance("2 3\n4 2\n1 2 3\n1 2 inf\n4 5\n6.5\n");
    assertThat(instance.marginals().amounts(1)).hasToString("[1, 2, 3]");
    assertThat(instance.input().array().get(0, 2)).hasToString("inf");
    assertThat(instance.input().array().get(1, 2)).hasToString("6.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1,2\n3,4\n", "1 2 3\n4 5 6\n", "2 2\n1 2\n3 4\n", "40000 40000\n1\n"})
  void asksForMarginalsWhereAFileHasNone(String text) {
    assertThatThrownBy(() -> instance(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("m.txt: ", "‹option marginals FILE›");
  }
}
