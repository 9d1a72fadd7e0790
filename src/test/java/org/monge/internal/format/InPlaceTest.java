package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.certificate.Binding;
import org.monge.internal.format.base.FileSource;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Run;
import org.monge.testing.Cli;
import org.monge.testing.RandomProblems;
import org.monge.testing.TinyTiles;

/** Holds a .npy file that is read where it lies against the same file read into memory. */
class InPlaceTest {
  private static final Shape SHAPE = Shape.of(3, 1, 4, 5);

  @TempDir Path folder;

  private CostSource read(byte[] bytes, String flags, int tile) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "costs", ".npy"), bytes);
    try (TinyTiles unused = new TinyTiles(tile)) {
      return ArrayReader.read(new LocalStorage(), file.toString(), Reads.options(flags))
          .get(0)
          .source();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"})
  void givesTheSameEntriesInEveryTypeAndOrder(String code) throws IOException {
    Random random = new Random(code.hashCode());
    for (int round = 0; round < 12; round++) {
      byte[] data = new byte[SHAPE.cells() * (code.charAt(1) - '0')];
      random.nextBytes(data);
      for (int i = 0; i < data.length; i++) {
        // Some rounds have only small numbers, and others many that are at the edge or NaN.
        data[i] =
            (byte) (round % 3 == 0 ? data[i] & 0x3f : round % 3 == 1 && i % 24 < 8 ? -1 : data[i]);
      }
      byte[] bytes =
          Reads.npy((round % 2 == 0 ? "<" : ">") + code, round % 4 < 2, "(3, 1, 4, 5)", data);
      String flags = round < 6 ? "--missing forbidden" : "--missing 2.5";
      CostSource held = read(bytes, flags, 1000);
      CostSource left = read(bytes, flags, 1);
      assertThat(left).isInstanceOf(FileSource.class);
      assertThat(left.encoding()).isEqualTo(held.encoding());
      assertThat(left.summary()).isEqualTo(held.summary());
      Order order = RandomProblems.order(random, SHAPE);
      assertThat(Reads.numbers(CostArray.of(left))).isEqualTo(Reads.numbers(CostArray.of(held)));
      assertThat(Reads.numbers(CostArray.of(CostArray.of(left).permuted(order).source().stored())))
          .isEqualTo(Reads.numbers(CostArray.of(held).permuted(order)));
      assertThat(Binding.VALUES.hash(left, Run.inline()))
          .isEqualTo(Binding.VALUES.hash(held, Run.inline()));
    }
  }

  @Test
  void aNanIsRefusedByItsCellBeforeAnyVerdict() throws IOException {
    ByteBuffer data =
        ByteBuffer.allocate(8 * SHAPE.cells())
            .putDouble(8 * 27, Double.NaN)
            .putDouble(8 * 50, Double.NaN);
    Path file =
        Files.write(
            folder.resolve("nan.npy"), Reads.npy(">f8", false, "(3, 1, 4, 5)", data.array()));
    String whenHeld = Cli.run("recognize", file, "-q").err();
    try (TinyTiles unused = new TinyTiles(4)) {
      Cli run = Cli.run("recognize", file, "-q");
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err()).isEqualTo(whenHeld).contains("cell [1, 0, 1, 2] is 'NaN'");
    }
  }
}
