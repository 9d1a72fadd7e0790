package org.monge.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;

/** Jobs whose right results are plain to see. */
final class Jobs {
  private Jobs() {}

  /** What a task does before it counts itself. */
  interface Prelude extends Serializable {
    void run(int task, Budget budget);
  }

  /** Task t adds weights[t] to entry t, so a task lost or doubled shows in the result. */
  record Tally(int tasks, int resultLength, Prelude prelude) implements Job<long[], long[]> {
    Tally(int tasks, Prelude prelude) {
      this(tasks, 0, prelude);
    }

    Tally(int tasks) {
      this(tasks, (task, budget) -> {});
    }

    @Override
    public long resultBytes() {
      return (long) Long.BYTES * resultLength;
    }

    @Override
    public long[] run(long[] weights, int task, Budget budget) {
      prelude.run(task, budget);
      long[] result = new long[Math.max(tasks, resultLength)];
      result[task] = weights[task];
      return result;
    }

    @Override
    public long[] merge(long[] a, long[] b) {
      Arrays.setAll(a, i -> a[i] + b[i]);
      return a;
    }
  }

  /** The lowest task from a number on. Tasks past the next one never end by themselves. */
  record FirstFrom(int tasks, int from) implements Job<long[], long[]> {
    @Override
    public long[] run(long[] unused, int task, Budget budget) {
      if (task > from + 1) {
        spin(budget);
      }
      return new long[] {task >= from ? task : Long.MAX_VALUE};
    }

    @Override
    public long[] merge(long[] a, long[] b) {
      return a[0] <= b[0] ? a : b;
    }

    @Override
    public boolean endsJob(long[] result) {
      return result[0] != Long.MAX_VALUE;
    }
  }

  /** A result that Kryo could not take apart by itself. */
  record Roll(List<Entry> entries) implements Serializable {}

  record Entry(String name, BigDecimal weight) implements Serializable {}

  /** Each task enters its name and its weight, and claims a result of the given size. */
  record RollCall(int tasks, long resultBytes) implements Job<long[], Roll> {
    @Override
    public Roll run(long[] weights, int task, Budget budget) {
      return new Roll(List.of(new Entry("task " + task, BigDecimal.valueOf(weights[task]))));
    }

    @Override
    public Roll merge(Roll a, Roll b) {
      return new Roll(Stream.concat(a.entries.stream(), b.entries.stream()).toList());
    }
  }

  static long[] weights(int count) {
    return LongStream.rangeClosed(1, count).toArray();
  }

  /** Runs until the budget ends or the thread is interrupted. */
  static void spin(Budget budget) {
    while (true) {
      budget.check();
      LockSupport.parkNanos(1_000_000);
    }
  }
}
