package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.ArrayFile;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.LocalStorage;
import org.monge.testing.OneFile;
import org.monge.testing.Spools;

/** An input that is forced into a spool reads as it does in the heap. */
class SpoolTest {
  private static final List<String> RARE =
      List.of(
          "inf",
          "-inf",
          "NaN",
          "0",
          "1e-7",
          "1e12",
          "x",
          "9223372036854775807",
          "-9223372036854775807",
          "-9223372036854775808",
          "-9223372035343268887",
          "0.12345678901234567890123");
  private static final List<String> MISSING =
      List.of(
          "",
          " --missing forbidden",
          " --missing 0.125",
          " --missing forbidden --maximize",
          " --missing 0.1");

  @TempDir Path folder;
  private int spooled;

  @ParameterizedTest
  @ValueSource(strings = {"dense", "matrix", "json", "long", "lex", "groups", "npy", "npz"})
  void randomFilesReadTheSame(String format) throws IOException {
    int rounds = Integer.getInteger("rounds", 150);
    for (int seed = 0; seed < rounds; seed++) {
      Random random = new Random(31L * seed + format.hashCode());
      int[] sizes =
          random.ints(format.equals("matrix") ? 2 : 2 + random.nextInt(2), 2, 7).toArray();
      byte[] plain = content(format, Shape.of(sizes), random);
      byte[] bytes = random.nextBoolean() || format.equals("npy") ? Reads.gzip(plain) : plain;
      String flags = flags(format) + MISSING.get(random.nextInt(MISSING.size()));
      String location = random.nextBoolean() ? "pipe" : "file";
      compare(
          format + " " + seed,
          random,
          flags.strip(),
          options -> ArrayReader.read(new OneFile(bytes), location, options));
    }
    assertThat(spooled).isGreaterThan(rounds / 5);
  }

  @Test
  void foldersOfPartsReadTheSame() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<String> rows = longTable(Shape.of(4, 3, 5), 1, random).lines().toList();
      Path parts = Files.createDirectory(folder.resolve("table" + seed));
      Files.write(parts.resolve("part-00000.csv"), rows.subList(0, 9));
      Files.write(parts.resolve("part-00001.csv"), rows.subList(9, rows.size()));
      compare(
          "seed " + seed,
          random,
          "--missing 3",
          options -> ArrayReader.read(new LocalStorage(), parts.toString(), options));
    }
    assertThat(spooled).isGreaterThan(8);
  }

  @Test
  void everyStatedCaseReadsTheSame() throws IOException {
    Random random = new Random(1);
    for (TextCasesTest.TextCase sample : TextCasesTest.cases()) {
      OneFile file = new OneFile(Reads.utf8(sample.text()));
      compare(
          sample.title(),
          random,
          sample.flags(),
          options -> ArrayReader.read(file, "pipe", options));
    }
    assertThat(spooled).isGreaterThan(50);
  }

  @Test
  void aLongPipeIsReadAgainFromItsSpool() {
    // The last number shows that the decimal mark is a comma, which takes a second reading.
    String text = "1.000;2;3;4\n".repeat(40_000) + "1,5;2;3;4\n";
    Function<ReadOptions, List<Input>> reading =
        options -> ArrayReader.read(new OneFile(Reads.utf8(text)), "pipe", options);
    String held = Spools.outcome(() -> reading.apply(ReadOptions.DEFAULT));
    assertThat(held).contains("40001x4", "comma");
    assertThat(
            Spools.withTile(40_000, () -> Spools.outcome(() -> reading.apply(ReadOptions.DEFAULT))))
        .isEqualTo(held);
  }

  @Test
  void aSpoolLastsAsLongAsItsArrayAndIsNeverChanged() throws Exception {
    Path file = Files.writeString(folder.resolve("costs.csv"), "i,j,cost\na,x,1\na,y,2\nb,x,3\n");
    Path place = folder.resolve("new/spools");
    CostArray[] array = {Spools.withTile(1, () -> ArrayFile.at(file).spool(place).read())};
    System.gc();
    assertThat(Spools.list(place)).hasSize(1);
    Files.setLastModifiedTime(Spools.list(place).get(0), FileTime.fromMillis(0));
    Files.delete(file);
    array[0].source().requireUnchanged();
    assertThat(Reads.numbers(array[0])).isEqualTo("2x2: 1 2 3 inf");
    array[0] = null;
    Spools.awaitEmpty(place);
  }

  @Test
  void aPlaceThatTakesNoSpoolIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("costs.csv"), "1,2\n3,4\n");
    assertThatThrownBy(() -> Spools.withTile(1, () -> ArrayFile.at(file).spool(file).read()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": it outgrows the heap, and cannot be spooled in " + file)
        .hasMessageContaining("‹option spool DIR›");
  }

  @Test
  void aDiskWithNoRoomIsMetBeforeTheReading() {
    byte[] header = Reads.npy("<f8", false, "(1000000, 1000000, 1000)", new byte[0]);
    ReadOptions options = ReadOptions.DEFAULT.with(ReadOptions.SPOOL, folder.toString());
    assertThatThrownBy(() -> ArrayReader.read(new OneFile(header), "pipe", options))
        .hasMessageContaining("it needs 7629394531 MiB, and");
    assertThat(folder).isEmptyDirectory();
  }

  private void compare(
      String title, Random random, String flags, Function<ReadOptions, List<Input>> reading)
      throws IOException {
    Path place = Files.createTempDirectory(folder, "spools");
    ReadOptions options = Reads.options(flags).with(ReadOptions.SPOOL, place.toString());
    String held = Spools.outcome(() -> reading.apply(options));
    assertThat(place).isEmptyDirectory();
    Supplier<List<Input>> counted =
        () -> {
          List<Input> inputs = reading.apply(options);
          spooled += Spools.list(place).isEmpty() ? 0 : 1;
          return inputs;
        };
    int tile = 1 + random.nextInt(random.nextBoolean() ? 4 : 60);
    assertThat(Spools.withTile(tile, () -> Spools.outcome(counted))).as(title).isEqualTo(held);
  }

  private static String flags(String format) {
    return switch (format) {
      case "long" -> "--cost c0";
      case "lex" -> "--lex --cost c0,c1";
      case "groups" -> "--group-by a0 --axes a1,c0 --cost c1";
      default -> "";
    };
  }

  private static byte[] content(String format, Shape shape, Random random) throws IOException {
    return switch (format) {
      case "dense" ->
          Reads.utf8(
              shape.axes()
                  + "\n"
                  + shape.toString().replace('x', ' ')
                  + "\n"
                  + costs(shape.cells(), " ", random));
      case "matrix" ->
          Reads.utf8(
              join(shape.size(1), ",", j -> ",job" + j).replace(",,", ",")
                  + "\n"
                  + join(
                      shape.size(0), "\n", i -> "w" + i + "," + costs(shape.size(1), ",", random)));
      case "json" -> Reads.utf8(lists(shape, 0, random));
      case "long" -> Reads.utf8(longTable(shape, 1, random));
      case "lex" -> Reads.utf8(longTable(shape, 2, random));
      case "groups" ->
          Reads.utf8(
              longTable(Shape.of(3, shape.size(0), shape.size(1)), 1, random)
                  .replace("a2,c0", "c0,c1"));
      case "npy" -> npy(shape, random);
      default -> zip(npy(shape, random));
    };
  }

  private static String costs(int count, String between, Random random) {
    return join(
        count,
        between,
        i ->
            random.nextInt(30) == 0
                ? RARE.get(random.nextInt(RARE.size()))
                : BigDecimal.valueOf(random.nextInt(1999) - 999, random.nextInt(60) / 29)
                    .toString());
  }

  private static String lists(Shape shape, int axis, Random random) {
    int size = shape.size(axis);
    boolean last = axis == shape.axes() - 1;
    return "["
        + (last ? costs(size, ",", random) : join(size, ",", i -> lists(shape, axis + 1, random)))
        + "]";
  }

  /** The rows are shuffled. Some are left out, and now and then one is repeated. */
  private static String longTable(Shape shape, int width, Random random) {
    List<String> rows = new ArrayList<>();
    for (int cell = 0; cell < shape.cells(); cell++) {
      int[] indices = shape.indices(cell);
      for (int n = random.nextInt(400) == 0 ? 2 : Math.min(1, random.nextInt(12)); n > 0; n--) {
        rows.add(
            join(indices.length, ",", k -> "n" + indices[k]) + "," + costs(width, ",", random));
      }
    }
    Collections.shuffle(rows, random);
    return join(shape.axes(), ",", k -> "a" + k)
        + ","
        + join(width, ",", j -> "c" + j)
        + "\n"
        + String.join("\n", rows);
  }

  /**
   * Random bits give floats of every kind. Now and then the data is a byte too short or too long.
   */
  private static byte[] npy(Shape shape, Random random) {
    List<String> types =
        List.of("|b1", "|i1", "<u2", ">i4", "<i8", ">u8", "<f2", ">f2", ">f4", "<f8");
    String type = types.get(random.nextInt(types.size()));
    int slip = random.nextInt(8) == 0 ? 2 * random.nextInt(2) - 1 : 0;
    byte[] data = new byte[shape.cells() * (type.charAt(2) - '0') + slip];
    random.nextBytes(data);
    return Reads.npy(
        type, random.nextBoolean(), "(" + shape.toString().replace('x', ',') + ")", data);
  }

  private static byte[] zip(byte[] member) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream archive = new ZipOutputStream(packed)) {
      archive.putNextEntry(new ZipEntry("costs.npy"));
      archive.write(member);
    }
    return packed.toByteArray();
  }

  private static String join(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }
}
