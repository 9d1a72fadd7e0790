package org.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.array.Shape;
import org.monge.internal.cli.Main;
import org.monge.internal.format.ArrayWriter;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.LocalStorage;
import org.monge.testing.Cases;
import org.monge.testing.LocalSpark;
import org.monge.testing.RealSpark;
import org.monge.testing.RealSpark.Started;

/** The packaged jar under a real spark-submit, on a standalone master with two workers. */
class SubmitIT {
  private static final String ARRAY = "banded costs.npy";

  @TempDir static Path directory;
  private static RealSpark spark;
  private static String master;

  @BeforeAll
  static void start() throws Exception {
    spark = new RealSpark(directory);
    master = spark.startCluster();
    ArrayWriter.write(
        new LocalStorage(), at(ARRAY), Recipe.of("banded", Shape.of(5, 5, 5), 3, true).generate());
  }

  @AfterAll
  static void stop() {
    if (spark != null) {
      spark.close();
    }
  }

  private static String at(String name) {
    return directory.resolve(name).toString();
  }

  private static String own(String path) {
    return Path.of(path).toAbsolutePath().toString();
  }

  private static Started script(
      List<String> script, Map<String, String> environment, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(script);
    command.set(0, own("submit-scripts/" + script.get(0)));
    command.addAll(List.of("--jar", own("target/monge.jar"), "--conf", "spark.ui.enabled=false"));
    command.addAll(List.of(arguments));
    return spark.start(command, environment);
  }

  private static Started submit(String... arguments) throws IOException {
    return script(List.of("standalone.sh", "--master", master), Map.of(), arguments);
  }

  private static String onThreads(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Main.run(arguments, out, OutputStream.nullOutputStream())).isZero();
    return out.toString(StandardCharsets.UTF_8);
  }

  private static void assertSameButForStats(String actual, String expected) {
    Map<?, ?> fields = new HashMap<>(Cases.parse(actual).get(0).fields());
    Map<?, ?> wanted = new HashMap<>(Cases.parse(expected).get(0).fields());
    fields.remove("stats");
    wanted.remove("stats");
    assertThat(fields).isEqualTo(wanted);
  }

  private static List<String> list(String folder) throws IOException {
    return new LocalStorage().list(at(folder));
  }

  @Test
  void recognisesIrisOnALocalCluster() throws Exception {
    String iris = own(Cases.publicFile("measurements/iris-sepal-length.txt").toString());
    List<String> local =
        List.of(
            "local.sh",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.master.rest.enabled=false");

    String json = script(local, Map.of(), "recognize", iris, "--json").finish(0);

    assertThat(Cases.parse(json).get(0).text("verdict")).isEqualTo("yes");
    assertThat(Cases.parse(json).get(0).text("value")).isEqualTo("196.94");
  }

  @Test
  void recognisesToAUriAndVerifies() throws Exception {
    String out = "file:" + at("my results/out.json");
    Started recognize =
        submit("recognize", at(ARRAY), "--json", "--out", out, "--certificate", "proof.json");

    assertThat(recognize.finish(0)).isEmpty();
    assertThat(list("my results")).containsExactly("out.json", "out.json.done");
    assertSameButForStats(
        Files.readString(Path.of(at("my results/out.json"))),
        onThreads("recognize", at(ARRAY), "--json"));
    assertSameButForStats(
        submit("verify", at(ARRAY), at("proof.json"), "--json").finish(0),
        onThreads("verify", at(ARRAY), at("proof.json"), "--json"));
  }

  @Test
  void readsAParquetTableThatOutgrowsTheDriverWithOrWithoutASharedPlace() throws Exception {
    try (SparkSession session =
        SparkSession.builder().config(LocalSpark.conf("local[1]")).getOrCreate()) {
      session
          .range(0, 125, 1, 3)
          .selectExpr("id div 25 AS i", "id div 5 % 5 AS j", "id % 5 AS k")
          .selectExpr("*", "i * j + j * k + i * k AS cost")
          .write()
          .parquet(at("table"));
    }
    List<String> script =
        List.of(
            "standalone.sh",
            "--master",
            master,
            "--conf",
            "spark.driver.extraJavaOptions=-Dmonge.tile=64");

    String spooled =
        script(script, Map.of(), "check", at("table"), "--json", "--spool", at("spools")).finish(0);

    assertThat(Path.of(at("spools"))).isEmptyDirectory();
    assertSameButForStats(
        script(script, Map.of(), "check", at("table"), "--json").finish(0), spooled);
  }

  @Test
  void solvesAnArrayThatIsNotWeakMonge() throws Exception {
    String array = at("random.npy");
    ArrayWriter.write(
        new LocalStorage(), array, Recipe.of("random", Shape.of(6, 6, 6), 1, true).generate());

    String json = submit("solve", array, "--json").finish(0);

    assertThat(Cases.parse(json).get(0).text("status")).isEqualTo("optimal");
    assertSameButForStats(json, onThreads("solve", array, "--json"));
  }

  @Test
  void executorsCompileAFormulaForThemselves() throws Exception {
    String formula = at("formula.json");
    Files.writeString(
        Path.of(formula),
        """
        {"monge_formula": 1, "axes": ["i", "j", "k"], "shape": [60, 60, 60],
         "data": {"r": {"uniform": [0, 49], "shape": [60, 60]}},
         "cost": "if(i == j == k, 0, 100 + r[i, (j + k) % 60])"}
        """);
    assertThat(onThreads("recognize", formula, "--certificate", at("f.proof"))).contains(": yes");
    assertThat(submit("verify", formula, at("f.proof")).finish(0)).contains(": verified");
  }

  @Test
  void theLauncherSendsItsJarAndKeepsQuiet() throws Exception {
    Started graph =
        spark.start(
            List.of(
                own("bin/monge"),
                "graph",
                at(ARRAY),
                "--json",
                "--quiet",
                "--arcs-out",
                "arcs",
                "--master",
                master),
            Map.of());

    assertSameButForStats(graph.finish(0), onThreads("graph", at(ARRAY), "--json"));
    assertThat(graph.log()).doesNotContain("INFO").doesNotContain("Exception");
    assertThat(list("arcs"))
        .as("written by executors, beside the driver")
        .anyMatch(name -> name.startsWith("arcs-"));
  }

  @Test
  void aKilledDriverResumes() throws Exception {
    List<String> common = List.of("recognize", at(ARRAY), "--json", "--arcs", "all");
    List<String> saving = new ArrayList<>(common);
    saving.addAll(List.of("--checkpoint", "saved"));
    // Saving all the time keeps the waves of tasks small, so the run is far from done when it dies.
    List<String> slowly = new ArrayList<>(saving);
    slowly.addAll(List.of("--checkpoint-interval", "0.001", "--out", "cut.json"));

    for (Consumer<Process> kill :
        List.<Consumer<Process>>of(Process::destroyForcibly, Process::destroy)) {
      long before = saves();
      Started doomed = submit(slowly.toArray(new String[0]));
      doomed.await(() -> saves() >= before + 4);
      kill.accept(doomed.process());
      assertThat(doomed.process().waitFor()).isIn(128 + 9, 128 + 15);
      assertThat(Path.of(at("cut.json.done"))).doesNotExist();
    }
    Started resumed = submit(saving.toArray(new String[0]));

    assertSameButForStats(resumed.finish(0), onThreads(common.toArray(new String[0])));
    assertThat(resumed.log()).contains("Resuming from");
  }

  private static long saves() throws IOException {
    return list("saved").stream()
        .filter(name -> name.endsWith(".checkpoint"))
        .mapToLong(name -> Long.parseLong(name.replaceAll("[^0-9]", "")))
        .max()
        .orElse(0);
  }

  @Test
  void aKilledSweepResumes() throws Exception {
    Files.writeString(
        Path.of(at("plan.json")),
        """
        {"version": 1, "grids": [{"family": "noisy-monge", "d": 3, "n": [6, 12], "noise": [0, 20],
          "seed": {"from": 1, "to": 100}, "shuffle": true}]}
        """);
    String[] sweep = {"sweep", "plan.json", "--out", "swept", "--partitions", "40"};
    Started doomed = submit(sweep);
    doomed.await(() -> list("swept/parts").stream().anyMatch(name -> !name.startsWith(".")));
    doomed.process().destroyForcibly().waitFor();
    assertThat(list("swept")).doesNotContain("_SUCCESS");

    submit(sweep).finish(0);

    onThreads("sweep", at("plan.json"), "--out", at("undisturbed"));
    assertThat(rowsButForSeconds("swept")).hasSize(401).isEqualTo(rowsButForSeconds("undisturbed"));
  }

  private static List<List<String>> rowsButForSeconds(String folder) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of(at(folder), "results.csv"))) {
      rows.add(new ArrayList<>(List.of(line.split(",", -1))));
    }
    int seconds = rows.get(0).indexOf("seconds");
    rows.forEach(row -> row.remove(seconds));
    return rows;
  }

  /** A stand-in for srun starts the one worker here. All else is as in an allocation. */
  @Test
  void slurmStartsAndStopsAClusterOfItsOwn() throws Exception {
    Path srun = Files.createDirectories(directory.resolve("slurm")).resolve("srun");
    Files.writeString(
        srun, "#!/bin/sh\nwhile [ \"${1#--}\" != \"$1\" ]; do shift; done\nexec \"$@\"\n");
    Files.setPosixFilePermissions(srun, PosixFilePermissions.fromString("rwx------"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Map<String, String> allocation =
        Map.of(
            "PATH", srun.getParent() + ":" + System.getenv("PATH"),
            "SLURM_JOB_ID", "17",
            "SLURM_CPUS_PER_TASK", "1",
            "SLURM_MEM_PER_NODE", "2048",
            "SPARK_MASTER_HOST", "127.0.0.1");

    String json =
        script(
                List.of("slurm.sh", "--port", "" + port),
                allocation,
                "recognize",
                at(ARRAY),
                "--json")
            .finish(0);

    assertSameButForStats(json, onThreads("recognize", at(ARRAY), "--json"));
    assertThat(directory.resolve("monge-slurm-17")).doesNotExist();
  }

  /**
   * The path leads to the working directory of whoever opens it, and only the driver's has the
   * file.
   */
  @Test
  void aLargeFileThatExecutorsCannotSeeIsShipped() throws Exception {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/cwd")), "this test needs /proc");
    ArrayWriter.write(
        new LocalStorage(),
        at("large.npy"),
        Recipe.of("banded", Shape.of(2, 2100, 2100), 3, true).generate());
    Started run =
        submit("recognize", "/proc/self/cwd/large.npy", "--json", "--certificate", "large.proof");
    assertThat(Cases.parse(run.finish(0)).get(0).text("permutations"))
        .isEqualTo(
            Cases.parse(onThreads("recognize", at("large.npy"), "--json"))
                .get(0)
                .text("permutations"));
    assertThat(onThreads("verify", at("large.npy"), at("large.proof"))).contains(": verified");
  }
}
