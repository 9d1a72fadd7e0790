package org.monge.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** How the time to read a file grows with its size. */
final class Reading {
  private static final List<String> MATRIX = List.of("1500x1500", "4743x4743");
  private static final List<String> CUBE = List.of("100x100x100", "100x100x1000");
  private static final List<String> TALL = List.of("300000x10", "3000000x10");

  /** With one cell on its diagonal, it is a yes. */
  private static final List<String> LINE = List.of("300000x1x1", "3000000x1x1");

  private final Bench bench;

  Reading(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    Bench.table("format", "shapes", "small", "ten times the cells", "growth");
    for (String extension : List.of("npy", "npy.gz", "txt", "csv", "csv.gz", "json")) {
      row("`." + extension + "`", extension, MATRIX, "no");
    }
    for (String extension : List.of("npy.gz", "txt", "csv", "json")) {
      row("`." + extension + "`", extension, TALL, "no");
    }
    row("long table", "csv", CUBE, "no");
    row("long table", "csv", LINE, "yes");
  }

  private void row(String name, String extension, List<String> shapes, String verdict)
      throws Exception {
    double small = seconds(shapes.get(0), extension, verdict);
    double large = seconds(shapes.get(1), extension, verdict);
    Bench.row(
        name,
        String.join(", ", shapes).replace('x', '×'),
        Bench.seconds(small),
        Bench.seconds(large),
        Bench.number(large / small));
  }

  private double seconds(String shape, String extension, String verdict) throws Exception {
    Path file = bench.directory.resolve("read-" + shape + "." + extension);
    if (!Files.exists(file)) {
      bench.once(Map.of(), "bin/monge", "generate", "random", "--shape", shape, "-o", file);
    }
    return bench.monge("check", file).expect("verdict", verdict).stat("read_seconds");
  }
}
