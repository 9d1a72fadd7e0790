package org.monge.internal.kernel.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneTest {
  private static Lane lane(Lanes lanes, String kind, long[] values) {
    int[] ints = Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    return kind.equals("long")
        ? lanes.longs(values.clone())
        : kind.equals("int") ? lanes.ints(ints) : lanes.ranks(ints);
  }

  /** Few values, so that ties are common, at the edges of the lane's room. */
  private static long[] values(Random random, String kind, int count) {
    long edge =
        kind.equals("long")
            ? LongLane.ROOM / 8
            : kind.equals("int") ? IntLane.ROOM - 1 : Integer.MAX_VALUE;
    long[] pool =
        kind.equals("rank")
            ? new long[] {1, 2, 3, edge - 1, edge}
            : new long[] {-edge, -1, 0, 1, edge};
    int rare = 1 + random.nextInt(60);
    long usual = pool[random.nextInt(pool.length)];
    return LongStream.range(0, count)
        .map(i -> random.nextInt(rare) == 0 ? pool[random.nextInt(pool.length)] : usual)
        .toArray();
  }

  private static List<Long> everyLoop(Lanes lanes, String kind, long seed) {
    Random random = new Random(seed);
    int length = random.nextInt(70);
    Lane a = lane(lanes, kind, values(random, kind, 160));
    Lane b = lane(lanes, kind, values(random, kind, 160));
    long[] scalars = {values(random, kind, 1)[0], values(random, kind, 1)[0]};
    int at = random.nextInt(80);
    int otherAt = random.nextInt(80);
    List<Long> seen =
        new ArrayList<>(
            List.of(a.maxRise(at, b, otherAt, length), a.maxRiseBelow(at, otherAt, b, length)));
    int[] found = new int[length];
    int count = a.above(at, scalars[0], b, otherAt, scalars[1], length, found);
    Arrays.stream(found, 0, count).forEach(i -> seen.add((long) i));
    Lane raised = a.filled(160, a.lowest());
    raised.raise(at, b, otherAt, scalars[0], length);
    raised.raise(at, a, otherAt, scalars[1], length);
    IntStream.range(0, 160).forEach(i -> seen.add(raised.get(i)));
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {"int", "long", "rank"})
  void vectorLoopsEqualTheirScalarTwins(String kind) {
    assertThat(Lanes.vector().isVector()).isTrue();
    for (long seed = 0; seed < 1500; seed++) {
      assertThat(everyLoop(Lanes.vector(), kind, seed))
          .as("seed %d", seed)
          .isEqualTo(everyLoop(Lanes.SCALAR, kind, seed));
    }
  }
}
