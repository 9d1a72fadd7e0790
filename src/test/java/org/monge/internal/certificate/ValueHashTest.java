package org.monge.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.ThreadEngine;
import org.monge.run.Progress;

class ValueHashTest {
  private static String hash(CostArray array) {
    return Binding.VALUES.hash(array.source(), Run.inline());
  }

  private static String text(String... entries) {
    return hash(CostArray.parse(Shape.of(1, entries.length), List.of(entries)));
  }

  @Test
  void hashesTheBytesThatTheDocsList() throws NoSuchAlgorithmException {
    byte[] bytes =
        HexFormat.of()
            .parseHex("04020a" + "000000" + "060202" + "010300" + "860100" + "01" + "000200");
    CostArray array = CostArray.parse(Shape.of(1, 5), List.of("0", "30", "-0.25", "13.4", "inf"));
    MessageDigest sha = MessageDigest.getInstance("SHA-256");
    assertThat(Binding.FLAT.hash(array.source(), Run.inline()))
        .isEqualTo(HexFormat.of().formatHex(sha.digest(bytes)));
    byte[] leaf = sha.digest(Arrays.copyOfRange(bytes, 3, bytes.length));
    sha.update("1x5 ".getBytes(StandardCharsets.US_ASCII));
    assertThat(hash(array)).isEqualTo(HexFormat.of().formatHex(sha.digest(leaf)));
  }

  @Test
  void theTreeHasLeavesOfAFixedLengthOnAnyEngine() throws NoSuchAlgorithmException {
    int length = 1 << 22;
    CostSource ones = CostArray.of(Shape.of(3, length - 1), cell -> 1).source();
    MessageDigest root = MessageDigest.getInstance("SHA-256");
    root.update((ones.shape() + " ").getBytes(StandardCharsets.US_ASCII));
    for (int entries : new int[] {length, length, length - 3}) {
      root.update(
          MessageDigest.getInstance("SHA-256")
              .digest("\2\0\0".repeat(entries).getBytes(StandardCharsets.US_ASCII)));
    }
    assertThat(
            Binding.VALUES.hash(
                ones, new Run(new ThreadEngine(3), Budget.unlimited(), Progress.NONE)))
        .isEqualTo(Binding.VALUES.hash(ones, Run.inline()))
        .isEqualTo(HexFormat.of().formatHex(root.digest()));
  }

  @Test
  void ignoresHowValuesAreStored() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      double any = Double.longBitsToDouble(random.nextLong() >>> (round % 3 == 0 ? 13 : 0));
      double[] values = {
        -0.0,
        round % 2 == 0 && Double.isFinite(any) ? any : 1,
        (random.nextInt(2001) - 1000) / 8.0,
        Double.NEGATIVE_INFINITY
      };
      BigDecimal[] decimals = new BigDecimal[4];
      Arrays.setAll(
          decimals, i -> new BigDecimal(i == 3 ? 0 : values[i]).multiply(new BigDecimal("1.00")));
      DecimalBlock wide = new DecimalBlock(decimals, new BitSet(), BitSet.valueOf(new long[] {8}));
      Shape shape = Shape.of(2, 2);
      assertThat(hash(CostArray.ofDoubles(shape, values)))
          .isEqualTo(hash(CostArray.of(new StoredSource(shape, wide))))
          .isEqualTo(
              hash(
                  CostArray.of(new StoredSource(shape, wide.narrowed()))
                      .withNames(0, List.of("a", "b"))));
    }
    assertThat(hash(CostArray.of(Shape.of(1, 2), Long.MIN_VALUE, Long.MAX_VALUE)))
        .isEqualTo(text("-9223372036854775808", "9223372036854775807." + "0".repeat(30)));
  }

  @Test
  void tellsApartValuesOrdersAndShapes() {
    assertThat(
            List.of(
                text("0.1", "1"),
                text("1", "0.1"),
                text("-0.1", "1"),
                text("0", "1"),
                text("inf", "1"),
                text("-inf", "1"),
                text("1" + "3".repeat(40), "1"),
                text("-1" + "3".repeat(40), "1"),
                hash(CostArray.ofDoubles(Shape.of(1, 2), 0.1, 1)),
                hash(CostArray.of(Shape.of(2, 1), 0, 1))))
        .doesNotHaveDuplicates();
  }
}
