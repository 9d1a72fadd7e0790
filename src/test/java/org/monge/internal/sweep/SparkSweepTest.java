package org.monge.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.internal.cli.option.Flags;
import org.monge.run.Progress;
import org.monge.spark.SparkEngine;
import org.monge.testing.LocalSpark;

class SparkSweepTest {
  @TempDir Path folder;

  /** A file system that only Hadoop can reach. */
  public static final class Store extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("store:///");
    }
  }

  @Test
  void sparkOnAHadoopUriGivesTheRowsOfThreads() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "2\n2 2\n1 5\n5 1\n");
    Files.writeString(
        folder.resolve("f.json"), "{'monge_formula': 1, 'family': 'monge', 'shape': [2, 2]}");
    Sweeps.run(
        folder,
        "{'files': '*.txt', 'certificates': true, 'spread': 100, 'grids':"
            + " [{'family': ['banded', 'late-no'], 'd': [2, 3], 'n': [3, 5], 'shuffle': true},"
            + " {'family': 'f.json', 'n': [3, 12]}]}");
    SparkConf conf =
        LocalSpark.strictKryo("local[2]").set("spark.hadoop.fs.store.impl", Store.class.getName());
    try (JavaSparkContext context = new JavaSparkContext(conf)) {
      SparkEngine engine = SparkEngine.on(context);
      SweepPlan plan =
          SweepPlan.read(engine.storage(), "store://" + folder + "/plan.json", Flags.PREFIX);
      Sweep.run(
          plan,
          new Ledger(engine.storage(), "store://" + folder + "/spark"),
          Shard.WHOLE,
          () -> engine,
          Progress.NONE);
    }
    Path out = folder.resolve("spark");
    assertThat(Sweeps.answers(out)).hasSize(11).isEqualTo(Sweeps.answers(folder.resolve("out")));
    assertThat(out.resolve("certificates").toFile().list()).hasSize(9);
    assertThat(out.resolve("_SUCCESS")).exists();
  }
}
