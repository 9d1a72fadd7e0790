package org.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.monge.spark.Watched.assertSameButForStats;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.monge.Arcs;
import org.monge.Recognizer;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Semigroup;
import org.monge.array.Shape;
import org.monge.internal.arcs.FullGraph;
import org.monge.internal.arcs.Rule;
import org.monge.internal.array.Entries;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;
import org.monge.internal.run.Shared;
import org.monge.result.Recognition;
import org.monge.run.Progress;
import org.monge.testing.LocalSpark;
import org.monge.testing.RandomProblems;
import org.monge.testing.RealSpark;

/** A caller's context on a real standalone cluster, where executors die, fail and lag. */
@Timeout(600)
class RecoveryIT {
  private static final CostArray BANDED =
      Recipe.of("banded", Shape.of(5, 5, 5), 3, true).generate();

  @TempDir static Path clusterDirectory;
  private static RealSpark spark;
  private static JavaSparkContext context;

  @TempDir Path marks;

  @BeforeAll
  static void start() throws Exception {
    spark = new RealSpark(clusterDirectory);
    SparkConf conf =
        LocalSpark.strictKryo(spark.startCluster())
            .set("spark.executor.extraClassPath", ownClassPath())
            .set("spark.speculation", "true")
            .set("spark.speculation.quantile", "0.5")
            .set("spark.cores.max", "2")
            .set("spark.scheduler.minRegisteredResourcesRatio", "1");
    context = new JavaSparkContext(conf);
  }

  private static String ownClassPath() throws Exception {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> type : List.of(Recognizer.class, RecoveryIT.class)) {
      path.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }

  @AfterAll
  static void stop() {
    if (context != null) {
      context.stop();
    }
    if (spark != null) {
      spark.close();
    }
  }

  /** Whether this is the first call with the name, in any process. */
  private static boolean isFirst(String folder, String name) {
    try {
      return new File(folder, name).createNewFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void assertUndisturbedBy(Jobs.Prelude fault) {
    Watched engine = new Watched(SparkEngine.on(context).partitions(4), fault);
    Problem problem = new Problem(BANDED, Algebra.SUM, false);
    Run run = new Run(engine, Budget.unlimited(), Progress.NONE);
    assertThat(FullGraph.count(problem, Rule.CORRECTED, null, run).indegrees())
        .isEqualTo(FullGraph.count(problem, Rule.CORRECTED, null, Run.inline()).indegrees());
    assertThat(marks).isNotEmptyDirectory();
    for (Arcs arcs : Arcs.values()) {
      Arrays.stream(marks.toFile().listFiles()).forEach(File::delete);
      assertSameButForStats(
          Recognizer.create().arcs(arcs).engine(engine).recognize(BANDED),
          Recognizer.create().arcs(arcs).recognize(BANDED));
      assertThat(marks).as("the fault struck under %s", arcs).isNotEmptyDirectory();
    }
  }

  @Test
  void anExecutorDiesInMidJob() {
    String folder = marks.toString();
    assertUndisturbedBy(
        (task, budget) -> {
          if (TaskContext.getPartitionId() == 2 && isFirst(folder, "killed")) {
            Runtime.getRuntime().halt(137);
          }
        });
  }

  @Test
  void everyPartitionFailsOnce() {
    String folder = marks.toString();
    assertUndisturbedBy(
        (task, budget) -> {
          if (task >= 4 && TaskContext.get().attemptNumber() == 0) {
            isFirst(folder, "failed");
            throw new IllegalStateException("a failure that the test asked for");
          }
        });
  }

  /** The laggard never ends by itself, so only a speculated copy can finish the job. */
  @Test
  void aLaggardIsOvertakenByItsCopy() {
    String folder = marks.toString();
    assertUndisturbedBy(
        (task, budget) -> {
          if (task == 0 && isFirst(folder, "lagged")) {
            Jobs.spin(budget);
          }
        });
  }

  @Test
  void aTimeOutFreesTheExecutors() {
    Watched stuck =
        new Watched(SparkEngine.on(context), (task, budget) -> Jobs.spin(Budget.unlimited()));
    Recognizer recognizer = Recognizer.create().engine(stuck).timeout(Duration.ofSeconds(2));
    assertThat(recognizer.recognize(BANDED).verdict()).isEqualTo("undecided");
    assertThat(Recognizer.create().engine(SparkEngine.on(context)).recognize(BANDED).verdict())
        .isEqualTo("yes");
  }

  @Test
  void everyKindOfArraySurvivesTheTrip() {
    Random random = new Random(5);
    for (int i = 0; i < 15; i++) {
      Problem problem = RandomProblems.next(random);
      Recognizer recognizer =
          Recognizer.create()
              .algebra(problem.algebra())
              .maximize(problem.maximize())
              .tolerance(problem.tolerance());
      Recognition recognised = recognizer.recognize(problem.array());
      Recognition checked = recognizer.check(problem.array());
      recognizer.engine(SparkEngine.on(context).partitions(2));
      assertSameButForStats(recognizer.recognize(problem.array()), recognised);
      assertSameButForStats(recognizer.check(problem.array()), checked);
    }
  }

  /** Not serializable, and unknown to Kryo. */
  private record Minutes(long count) {}

  private record Adding() implements Semigroup<Minutes> {
    @Override
    public Minutes combine(Minutes a, Minutes b) {
      return new Minutes(a.count() + b.count());
    }

    @Override
    public int compare(Minutes a, Minutes b) {
      return Long.compare(a.count(), b.count());
    }

    @Override
    public byte[] encode(Minutes value) {
      return ByteBuffer.allocate(Long.BYTES).putLong(value.count()).array();
    }

    @Override
    public Minutes decode(byte[] bytes) {
      return new Minutes(ByteBuffer.wrap(bytes).getLong());
    }
  }

  @Test
  void aSemigroupsValuesTravelByItsCodec() {
    Entries entries = BANDED.source().entries();
    List<Minutes> values =
        LongStream.range(0, entries.size())
            .mapToObj(i -> new Minutes(entries.decimal(i).longValueExact()))
            .toList();
    CostArray custom = CostArray.of(BANDED.shape(), values, new Adding());
    Watched engine = new Watched(SparkEngine.on(context));

    Recognition result = Recognizer.create().engine(engine).recognize(custom);

    assertThat(engine.jobs()).isPositive();
    assertThat(result.verdict()).isEqualTo("yes");
    assertSameButForStats(result, Recognizer.create().recognize(custom));
  }

  /** Counts how often a JVM decodes it. */
  private static final class Counted implements Serializable {
    private static final long serialVersionUID = 1L;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      Decodings.COUNT.incrementAndGet();
    }
  }

  private record Decodings(int tasks) implements Job<Counted, long[]> {
    static final AtomicInteger COUNT = new AtomicInteger();

    @Override
    public long[] run(Counted data, int task, Budget budget) {
      return new long[] {COUNT.get()};
    }

    @Override
    public long[] merge(long[] a, long[] b) {
      return a[0] >= b[0] ? a : b;
    }
  }

  @Test
  void anExecutorDecodesSharedDataOnce() {
    try (Shared<Counted> shared = SparkEngine.on(context).share(new Counted())) {
      shared.reduce(new Decodings(8), Budget.unlimited(), done -> {});
      assertThat(shared.reduce(new Decodings(8), Budget.unlimited(), done -> {}))
          .containsExactly(1);
    }
  }
}
