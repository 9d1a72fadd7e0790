package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.format.base.ReadOptions;
import org.monge.testing.ArrayWords;
import org.monge.testing.OneFile;

class NpyTest {
  private static final String COUNTING =
      IntStream.range(-5, 19)
          .mapToObj(Integer::toString)
          .collect(Collectors.joining(" ", "2x3x4: ", ""));

  private static String numbers(byte[] bytes, String flags) {
    return Reads.numbers(Reads.read(bytes, flags).array());
  }

  @ParameterizedTest
  @ValueSource(strings = {"i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"})
  void integersOfEveryWidthAndOrderKeepTheirValues(String type) {
    int width = type.charAt(1) - '0';
    byte[] data = new byte[24 * width];
    new Random(width).nextBytes(data);
    for (boolean big : new boolean[] {false, true}) {
      for (boolean fortran : new boolean[] {false, true}) {
        byte[] file = Reads.npy((big ? ">" : "<") + type, fortran, "(2, 3, 4)", data);
        CostArray array = Reads.read(file, "").array();
        for (int i = 0; i < 24; i++) {
          byte[] value = new byte[width];
          for (int b = 0; b < width; b++) {
            value[b] = data[i * width + (big ? b : width - 1 - b)];
          }
          int[] cell = fortran ? new int[] {i % 2, i / 2 % 3, i / 6} : array.shape().indices(i);
          BigInteger expected =
              type.startsWith("u") ? new BigInteger(1, value) : new BigInteger(value);
          assertThat(array.get(cell)).hasToString(expected.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"version2.npy", "version3.npy", "stored.npz"})
  void readsWhatNumpyWrote(String name) {
    byte[] bytes = Reads.resource("formats/" + name);
    assertThat(numbers(bytes, "")).isEqualTo(COUNTING);
    assertThat(numbers(Reads.gzip(bytes), "")).isEqualTo(COUNTING);
  }

  @Test
  void readsHalfFloatsExactly() {
    assertThat(numbers(Reads.resource("formats/halves.npy"), ""))
        .isEqualTo("2x3: 65504 -0.000000059604644775390625 0.00006103515625 inf 0 0.3330078125");
  }

  @Test
  void picksAMemberOfAnArchive() {
    assertThat(numbers(Reads.resource("formats/several.npz"), ""))
        .startsWith("2x3x4: -1.25 -1 -0.75");
    byte[] two = Reads.resource("formats/two.npz");
    assertThat(Reads.refusal(two, "")).contains("--member from a, b");
    assertThat(numbers(two, "--member b")).isEqualTo("2x2: 1 0 0 1");
    assertThat(Reads.refusal(two, "--member c")).contains("no 'c' among a, b");
  }

  @Test
  void namesOrFillsANan() {
    byte[] data =
        ByteBuffer.allocate(16).putFloat(1).putFloat(Float.NaN).putFloat(3).putFloat(4).array();
    byte[] file = Reads.npy(">f4", true, "(2, 2)", data);
    assertThat(Reads.refusal(file, "")).contains("cell [1, 0] is 'NaN'", "--missing");
    assertThat(numbers(file, "--missing forbidden --maximize")).isEqualTo("2x2: 1 3 -inf 4");
    assertThat(numbers(file, "--missing 2.5")).isEqualTo("2x2: 1 3 2.5 4");
  }

  @Test
  void aFlatArrayTakesAShape() {
    byte[] file = Reads.npy("|b1", false, "(4,)", new byte[] {0, 1, -1, 0});
    assertThat(Reads.refusal(file, "")).contains("1 axis", "such as 2x2");
    assertThat(numbers(file, "--shape 2x2")).isEqualTo("2x2: 0 1 1 0");
  }

  @ParameterizedTest
  @CsvSource({"<c16, complex", "<U3, text", "|O, object", "<M8[D], datetime", "<f16, long double"})
  void refusesOtherTypesByName(String type, String name) {
    assertThat(Reads.refusal(Reads.npy(type, false, "(1, 1)", new byte[16]), ""))
        .contains(name, type);
  }

  @Test
  void dataOfUnknownLengthGrowsAsItArrives() {
    long[] values = new Random(1).longs(700 * 500).toArray();
    OneFile file = new OneFile(new byte[0]);
    ArrayWriter.write(file, "a.npy", CostArray.of(Shape.of(700, 500), values));
    CostArray again = ArrayReader.read(file, "pipe", ReadOptions.DEFAULT).get(0).array();
    assertThat(Arrays.equals(ArrayWords.of(again), values)).isTrue();
    byte[] cut = Arrays.copyOf(file.bytes(), 1000);
    assertThat(Reads.refusal(Reads.gzip(cut), "")).contains("2799128 bytes missing");
  }

  @Test
  void aDamagedGzipIsRefused() {
    byte[] packed = Reads.gzip(Reads.resource("formats/version2.npy"));
    assertThat(Reads.refusal(Arrays.copyOf(packed, packed.length - 12), "")).contains("cut short");
    packed[packed.length - 6]++;
    assertThat(Reads.refusal(packed, "")).contains("cannot unpack");
  }
}
