package org.monge.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Arrays that the heap does not hold: files read in place, and formulas. */
final class Streaming {
  private static final Path FORMULAS = Path.of("src/test/resources/bench");

  private final Bench bench;

  Streaming(Bench bench) {
    this.bench = bench;
  }

  private Timing run(String heap, Object... arguments) throws Exception {
    return bench.once(
        Map.of("MONGE_JAVA_OPTS", "-Xmx" + heap),
        Stream.of(Stream.of("bin/monge"), Arrays.stream(arguments), Stream.of("--json"))
            .flatMap(words -> words)
            .toArray());
  }

  private static void row(String work, String heap, Timing timing) {
    Bench.row(work, heap, Bench.seconds(timing.seconds()), timing.megabytes() + " MB");
  }

  private Timing recognize(String heap, Path file) throws Exception {
    return run(heap, "recognize", file).expect("verdict", "yes");
  }

  private Timing solve(String heap, String formula) throws Exception {
    return run(heap, "solve", FORMULAS.resolve(formula + ".formula.json"))
        .expect("status", "optimal");
  }

  void run() throws Exception {
    Bench.table("work", "heap", "time", "peak memory");
    Path large = bench.array("banded", 3, 500, true);
    row("banded 500³, a 1 GB `.npy`", "300 MB", recognize("300m", large));
    row("the same", "16 GB", recognize("16g", large));
    submit(large);
    Path banded = bench.array("banded", 3, 300, true);
    Path certificate = bench.directory.resolve("certificate.json");
    run("1g", "recognize", banded, "--certificate", certificate);
    row("`recognize` banded 300³", "1 GB", recognize("1g", banded));
    row(
        "`verify` banded 300³",
        "1 GB",
        run("1g", "verify", banded, certificate).expect("status", "verified"));
    row("banded 8⁷", "1 GB", recognize("1g", bench.array("banded", 7, 8, true)));
    row("banded 6⁸", "1 GB", recognize("1g", bench.array("banded", 8, 6, true)));
    row("`solve` squared differences over all pairs, 1000¹⁰", "1 GB", solve("1g", "pairs"));
    row("`solve` the range of three vectors, 1300³", "1 GB", solve("1g", "range"));
    row(
        "minus a product of four vectors, 300⁴",
        "1 GB",
        recognize("1g", FORMULAS.resolve("product.formula.json")));
    row(
        "banded with a hash as its noise, 1300³",
        "2 GB",
        recognize("2g", FORMULAS.resolve("banded.formula.json")));
  }

  private void submit(Path file) throws Exception {
    String home = System.getenv("SPARK_HOME");
    if (home == null) {
      Bench.row("the same under `spark-submit`", "SPARK_HOME is not set", "skipped", "");
      return;
    }
    Timing timing =
        bench.once(
            Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_SCALA_VERSION", "2.13"),
            Path.of(home, "bin", "spark-submit"),
            "--master",
            "local-cluster[2,1,1024]",
            "--driver-memory",
            "512m",
            "--conf",
            "spark.ui.enabled=false",
            "target/monge.jar",
            "recognize",
            file.toAbsolutePath(),
            "--json");
    row(
        "the same under `spark-submit`",
        "512 MB, and 1 GB for each of two executors",
        timing.expect("verdict", "yes"));
  }
}
