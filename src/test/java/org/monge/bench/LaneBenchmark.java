package org.monge.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernel's inner loops on rows of 160 entries, in nanoseconds an entry. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(LaneBenchmark.WIDTH * LaneBenchmark.WIDTH)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class LaneBenchmark {
  static final int WIDTH = 160;

  @Param({"int", "long", "rank"})
  public String lanes;

  @Param({"false", "true"})
  public boolean vector;

  private Lane slice;
  private Lane row;

  @Setup
  public void fill() {
    Lanes maker = vector ? Lanes.vector() : Lanes.SCALAR;
    int[] values = new Random(1).ints((long) WIDTH * WIDTH, 1, 1_000_000).toArray();
    slice =
        switch (lanes) {
          case "int" -> maker.ints(values);
          case "rank" -> maker.ranks(values);
          default -> maker.longs(Arrays.stream(values).asLongStream().toArray());
        };
    row = slice.filled(WIDTH, 0);
  }

  @Benchmark
  public long maxRise() {
    long most = 0;
    for (int r = 0; r < WIDTH; r++) {
      most += slice.maxRise(r * WIDTH, slice, 0, WIDTH);
    }
    return most;
  }

  @Benchmark
  public Lane raise() {
    for (int r = 0; r < WIDTH; r++) {
      row.raise(0, slice, r * WIDTH, r, WIDTH);
    }
    return row;
  }
}
