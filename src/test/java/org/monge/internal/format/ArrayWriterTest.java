package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.ArrayFile;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.generate.Recipe;
import org.monge.testing.OneFile;

class ArrayWriterTest {
  private static final List<String> NAMES =
      List.of(
          "=1+1", "'=x", "-5", "+1", "@a", "#1", "# c", "%", "a,b", "a;b", "a\"b", "a\nb", "a\tb",
          " x", "0", "1", "2.5", "NA", "inf", "cost", "---", "sep=;", "[[", "é", "<b>", "1,5", "|",
          "w 1");

  private static CostArray again(CostArray array, String name) {
    OneFile file = new OneFile(new byte[0]);
    ArrayWriter.write(file, name, array);
    return ArrayReader.read(file, name, ReadOptions.DEFAULT).get(0).array();
  }

  private static CostArray parse(String shape, String... entries) {
    return CostArray.parse(Shape.parse(shape), List.of(entries));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.tsv", "a.json", "a.txt", "a.CSV.gz"})
  void anyArrayReadsBackWithItsNames(String name) {
    Random random = new Random(3);
    List<String> values = List.of("0", "1", "2", "3", "-7", "1.234", "inf", "1e30", "0.1");
    for (int round = 0; round < 300; round++) {
      Shape shape = Shape.of(random.ints(2 + random.nextInt(2), 1, 5).toArray());
      int kinds = round % 3 == 0 ? 4 : values.size();
      List<String> entries = random.ints(shape.cells(), 0, kinds).mapToObj(values::get).toList();
      CostArray array = CostArray.parse(shape, entries);
      boolean named = round % 2 == 0 && ArrayWriter.keepsNames(name);
      for (int k = 0; named && k < shape.axes(); k++) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        array = array.withNames(k, names.subList(0, shape.size(k)));
      }
      Function<CostArray, String> show = named ? Reads::show : Reads::numbers;
      try {
        assertThat(show.apply(again(array, name))).isEqualTo(show.apply(array));
      } catch (BadInputException e) {
        throw new AssertionError(Reads.show(array) + ": " + e.getMessage(), e);
      }
    }
  }

  @Test
  void costsThatResembleIndicesReadBackAsCosts() {
    CostArray row = parse("2x3", "0", "1", "2", "50", "60", "70");
    CostArray column = parse("4x2", "0", "50", "1", "60", "2", "70", "3", "80");
    CostArray grid =
        parse("4x3", "0", "0", "5", "0", "1", "6", "1", "0", "7", "1", "1", "8")
            .withNames(1, List.of("a", "b", "c"));
    for (CostArray array : List.of(row, column, grid)) {
      assertThat(Reads.numbers(again(array, "a.csv"))).isEqualTo(Reads.numbers(array));
    }
  }

  @Test
  void formulasAreWrittenAsText() {
    OneFile file = new OneFile(new byte[0]);
    CostArray array = parse("1x2", "-1", "2").withNames(1, List.of("=1+1", "-A1"));
    ArrayWriter.write(file, "a.csv", array.withNames(0, List.of("@a,b")));
    assertThat(new String(file.bytes(), StandardCharsets.UTF_8))
        .isEqualTo("row\\column,'=1+1,'-A1\n\"'@a,b\",-1,2\n");
  }

  @Test
  void npyKeepsTheFloatTypeOrRefuses() {
    CostArray halves = Reads.read(Reads.resource("formats/halves.npy"), "").array();
    assertThat(Reads.show(again(halves, "a.npy"))).isEqualTo(Reads.show(halves));
    assertThat(Problem.autoTolerance(again(halves, "a.npy")))
        .isEqualTo(Problem.autoTolerance(halves));
    assertThat(Reads.show(again(parse("1x3", "0.5", "inf", "3"), "a.npy")))
        .isEqualTo("1x3: 0.5 inf 3");
    assertThatThrownBy(() -> again(parse("1x2", "1", "0.1"), "a.npy"))
        .hasMessageContaining("cell [0, 1] is 0.1");
  }

  @Test
  void refusesWhatAFormatCannotHold() {
    CostArray twins = parse("1x2", "1", "2").withNames(1, List.of("a", "a"));
    assertThatThrownBy(() -> again(twins, "a.csv")).hasMessageContaining("the index name 'a'");
    assertThat(again(twins, "a" + ArrayWriter.extensionFor(twins)).names(1))
        .containsExactly("a", "a");
    assertThatThrownBy(() -> ArrayWriter.check("a.xlsx", twins)).hasMessageContaining("'.xlsx'");
  }

  @Test
  void costsUnderATotalsNameComeBack() {
    CostArray sums = parse("1x3", "1", "2", "3").withNames(1, List.of("a", "b", "Total"));
    assertThat(Reads.numbers(again(sums, "a" + ArrayWriter.extensionFor(sums))))
        .isEqualTo("1x3: 1 2 3");
  }

  @Test
  void jsonOfVersion1IsStillReadAndWritten() {
    byte[] fixture = Reads.resource("formats/version1.json");
    CostArray array = Reads.read(fixture, "").array();
    assertThat(Reads.show(array)).isEqualTo("2x2: 1 inf 0.25 -4 [w1,  w2][]");
    OneFile file = new OneFile(new byte[0]);
    ArrayWriter.write(file, "a.json", array);
    assertThat(file.bytes()).isEqualTo(fixture);
  }

  @Test
  void npyHoldsIntegersBesideInfinitiesOnlyIfFloatsDo(@TempDir Path directory) {
    ArrayFile file = ArrayFile.at(directory.resolve("a.npy"));
    Shape shape = Shape.of(2, 3);
    List<String> exact =
        List.of("inf", "-inf", "-7", "9007199254740994", "-9223372036854775808", "0");
    file.write(CostArray.parse(shape, exact));
    assertThat(Reads.numbers(file.read())).isEqualTo("2x3: " + String.join(" ", exact));
    for (String inexact :
        List.of("9007199254740993", "9223372036854775807", "-9223372036854775807")) {
      CostArray array = CostArray.parse(shape, List.of("inf", "1", "2", "3", inexact, "5"));
      assertThatThrownBy(() -> file.write(array)).hasMessageContaining("cell [1, 1] is " + inexact);
    }
    CostArray wide = Recipe.of("banded-forbidden", Shape.of(2, 40_000), 1, true).generate();
    file.write(wide);
    assertThat(Reads.numbers(file.read())).isEqualTo(Reads.numbers(wide));
  }
}
