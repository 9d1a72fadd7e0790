package org.monge.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.monge.internal.generate.Families;

/** The largest n that is decided within a minute, for each family and d. */
final class HardSide {
  private static final double MINUTE = 60;

  /** The next size is one that the last two runs predict to take this long. */
  private static final double AIM = 45;

  /** Larger arrays take longer to make than to decide. */
  private static final double MOST_CELLS = 3e8;

  private final Bench bench;

  HardSide(Bench bench) {
    this.bench = bench;
  }

  void run(List<String> families) throws Exception {
    Bench.table("family", "d = 3", "d = 4", "d = 5", "d = 6");
    for (String family : families) {
      Bench.row(
          family, largest(family, 3), largest(family, 4), largest(family, 5), largest(family, 6));
    }
  }

  /** Grows n, and stops at a time-out or when the next size is predicted to pass the minute. */
  private String largest(String family, int d) throws Exception {
    String best = "none";
    int before = 0;
    double secondsBefore = 0;
    for (int n = 4; Math.pow(n, d) <= MOST_CELLS; ) {
      Path file = bench.array(family, d, n, true);
      Timing timing =
          bench.once(
              Map.of(),
              "bin/monge",
              "recognize",
              file,
              "--algebra",
              Families.named(family).algebra(),
              "--timeout",
              MINUTE,
              "--json");
      Files.delete(file);
      if (timing.seconds() > MINUTE) {
        break;
      }
      best = n + " (" + Bench.seconds(timing.seconds()) + ")";
      System.err.println(family + ", d = " + d + ": n = " + best);
      double seconds = Math.max(0.01, timing.stat("seconds"));
      int next = n + Math.max(1, n / (d + 1));
      if (seconds > 1 && before > 0) {
        double power =
            Math.max(d, Math.log(seconds / secondsBefore) / Math.log((double) n / before));
        if (seconds > AIM * 2 / 3 || seconds * Math.pow((n + 1.0) / n, power) > MINUTE) {
          break;
        }
        next =
            Math.max(
                n + 1, Math.min(next + (next - n), (int) (n * Math.pow(AIM / seconds, 1 / power))));
      }
      before = n;
      secondsBefore = seconds;
      n = next;
    }
    return best;
  }
}
