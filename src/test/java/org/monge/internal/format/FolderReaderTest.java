package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.LocalStorage;

class FolderReaderTest {
  @TempDir Path folder;

  private void part(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private List<Input> read(ReadOptions options) {
    return ArrayReader.read(new LocalStorage(), folder.toString(), options);
  }

  private static List<String> entries(Input input) {
    var entries = input.array().source().entries();
    return LongStream.range(0, entries.size()).mapToObj(i -> entries.get(i).toString()).toList();
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,false"})
  void sortsNamesWithAHeaderInAllPartsTheFirstOrNone(boolean first, boolean rest)
      throws IOException {
    String header = "worker,job,cost\n";
    part("part-00000.csv", (first ? header : "") + "bo,10,4\nal,10,0.2\n");
    part("part-00001.csv", rest ? header : "");
    part("part-00002.csv", (rest ? header : "") + "al,9,9007199254740993\n");
    part("_SUCCESS", "");
    part(".part-00000.csv.crc", "crc");

    Input input = read(ReadOptions.DEFAULT).get(0);

    assertThat(input.array().names(0)).containsExactly("al", "bo");
    assertThat(input.array().names(1)).containsExactly("9", "10");
    assertThat(entries(input)).containsExactly("9007199254740993", "0.2", "inf", "4");
  }

  @Test
  void takesColumnsFromFolderNames() throws IOException {
    part("site=a%3Ab/part-00000.csv", "i;j;cost\nx;u;1,5\n");
    part("site=007/part-00000.csv", "i;j;cost\nx;u;2\n");

    List<Input> inputs = read(ReadOptions.DEFAULT.with(ReadOptions.GROUP_BY, "site"));

    assertThat(inputs).extracting(Input::group).containsExactly("007", "a:b");
    assertThat(inputs).flatExtracting(FolderReaderTest::entries).containsExactly("2", "1.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"5\\\" nail, a\\\\b\"", "\"5\"\" nail, a\\b\""})
  void readsSparksQuotesAndStandardOnes(String field) throws IOException {
    part("part-00000.csv", "i,j,cost\n" + field + ",u,1\n");
    assertThat(read(ReadOptions.DEFAULT).get(0).array().names(0)).containsExactly("5\" nail, a\\b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "part-00001.csv|j,i,cost|part-00001.csv: its columns are j, i, cost",
        "part-00001.csv|y,u,cheap|part-00001.csv: its columns are y, u, cheap",
        "part-00001.csv|y,2|part-00001.csv: line 1 has 2 fields",
        "part-00001.csv|x,u,2|cell [x, u] is given twice",
        "_temporary/0|y,u,2|has not finished",
        "_delta_log/0.json|{}|Delta",
        "old/part-00000.csv|y,u,2|'old' is no part of a table"
      })
  void refusesWhatWouldBeMisread(String name, String text, String message) throws IOException {
    part("part-00000.csv", "i,j,cost\nx,u,1\n");
    part(name, text);
    assertThatThrownBy(() -> read(ReadOptions.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.toString())
        .hasMessageContaining(message);
  }

  @Test
  void aFolderOfMatricesIsNoTable() throws IOException {
    part("a.csv", "1,2,3\n4,5,6\n7,8,9\n");
    assertThatThrownBy(() -> read(ReadOptions.DEFAULT)).hasMessageContaining("it is a directory");
  }
}
