package org.monge.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** How the time to read a file grows with its size. */
final class Reading {
  private static final List<String> MATRIX = List.of("1500x1500", "4743x4743");
  private static final List<String> CUBE = List.of("100x100x100", "100x100x1000");

  private final Bench bench;

  Reading(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    Bench.table("format", "shapes", "small", "ten times the cells", "growth", "at most 12");
    for (String extension : List.of("npy", "npy.gz", "txt", "csv", "csv.gz", "json")) {
      row("`." + extension + "`", extension, MATRIX);
    }
    row("long table", "csv", CUBE);
  }

  private void row(String name, String extension, List<String> shapes) throws Exception {
    double small = seconds(shapes.get(0), extension);
    double large = seconds(shapes.get(1), extension);
    Bench.row(
        name,
        String.join(", ", shapes).replace('x', '×'),
        Bench.seconds(small),
        Bench.seconds(large),
        Bench.number(large / small),
        Bench.verdict(large / small <= 12));
  }

  private double seconds(String shape, String extension) throws Exception {
    Path file = bench.directory.resolve("read-" + shape + "." + extension);
    if (!Files.exists(file)) {
      Bench.once(Map.of(), "bin/monge", "generate", "random", "--shape", shape, "-o", file);
    }
    return bench.monge("check", file).expect("verdict", "no").stat("read_seconds");
  }
}
