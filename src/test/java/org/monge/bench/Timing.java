package org.monge.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.monge.testing.Cases;

/**
 * One finished process.
 *
 * @param megabytes its peak resident memory, or 0 where the system does not tell
 */
record Timing(double seconds, long megabytes, int code, String out) {
  static Timing of(Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("monge-bench", ".out");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectOutput(out.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().putAll(environment);
      long start = System.nanoTime();
      Process process = builder.start();
      long kilobytes = 0;
      while (!process.waitFor(25, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peak(process.pid()));
      }
      return new Timing(
          (System.nanoTime() - start) / 1e9,
          kilobytes * 1024 / 1_000_000,
          process.exitValue(),
          Files.readString(out));
    } finally {
      Files.delete(out);
    }
  }

  static Timing median(List<Timing> timings) {
    return timings.stream()
        .sorted(Comparator.comparingDouble(Timing::seconds))
        .toList()
        .get((timings.size() - 1) / 2);
  }

  private static long peak(long pid) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + pid + "/status"))) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.replaceAll("[^0-9]", ""));
        }
      }
    } catch (IOException e) {
      // Not Linux, or the process has just ended.
    }
    return 0;
  }

  Cases.Case json() {
    return Cases.parse(out).get(0);
  }

  double stat(String name) {
    return Double.parseDouble(String.valueOf(((Map<?, ?>) json().fields().get("stats")).get(name)));
  }

  /** This, if its JSON has the value under the key. A time for a wrong answer is worthless. */
  Timing expect(String key, String value) {
    if (!json().text(key).equals(value)) {
      throw new IllegalStateException("expected " + key + " " + value + " in " + out);
    }
    return this;
  }
}
