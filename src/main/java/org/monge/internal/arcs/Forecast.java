package org.monge.internal.arcs;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Pace;
import org.monge.internal.run.Run;

/** Tells the user, before a long count of all arcs, how large it is and how long it may take. */
public final class Forecast {
  /** A smaller space is done within a second or so. */
  private static final BigInteger SMALL = BigInteger.valueOf(100_000_000);

  private static final long SAMPLE = 400_000;
  private static final long SAMPLING_NANOS = 300_000_000;
  private static final double DAY = 86_400;

  private Forecast() {}

  /** Times short ranges from all over the space on the driver, and scales that up. */
  public static void announce(Costs costs, Space space, Rule rule, Run run) {
    BigInteger size = space.size();
    if (size.compareTo(SMALL) < 0) {
      return;
    }
    BigInteger length = space.completions(space.mostTuples()).max(BigInteger.valueOf(SAMPLE));
    Random random = new Random(0);
    double nanosPerTriple = 0;
    long start = System.nanoTime();
    for (int samples = 1; System.nanoTime() - start < SAMPLING_NANOS; samples++) {
      BigInteger from = new BigInteger(size.bitLength() + 8, random).mod(size.subtract(length));
      long before = System.nanoTime();
      try {
        new RangeScan(
                costs,
                space,
                rule,
                -1,
                Budget.of(Duration.ofNanos(SAMPLING_NANOS)),
                (pivot, covering, labels, at, step) -> {})
            .scan(from, from.add(length));
      } catch (OutOfBudget e) {
        // The sample then counts as done, so the forecast errs low.
        run.budget().check();
      }
      // Later samples weigh more, as the first run before the code is compiled.
      nanosPerTriple +=
          ((System.nanoTime() - before) / length.doubleValue() - nanosPerTriple)
              * Math.max(1.0 / samples, 0.1);
    }
    int cores = run.engine().parallelism();
    double seconds = size.doubleValue() * nanosPerTriple / 1e9 / cores;
    run.progress()
        .note(
            String.format(
                Locale.ROOT,
                "The full graph has %.3g (tuple, covering, completion) triples: about %s with %d task%s at a time.%s",
                size.doubleValue(),
                Pace.inWords(seconds),
                cores,
                cores == 1 ? "" : "s",
                seconds > DAY
                    ? " That is hopeless; recognize with ‹option arcs needed› gives the verdict without it."
                    : ""));
  }
}
