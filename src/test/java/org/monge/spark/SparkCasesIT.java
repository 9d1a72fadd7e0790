package org.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.monge.spark.Watched.assertSameButForStats;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.monge.Arcs;
import org.monge.Recognizer;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.arcs.FullGraph;
import org.monge.internal.arcs.Rule;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.result.Recognition;
import org.monge.run.Engine;
import org.monge.run.Progress;
import org.monge.testing.Cases;
import org.monge.testing.LocalSpark;
import org.monge.testing.Reference;

/** Every answered case on Spark, in a caller's context under strict Kryo. */
class SparkCasesIT {
  private static final int[] PARTITIONS = {1, 2, 7};
  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    context = new JavaSparkContext(LocalSpark.strictKryo("local[2]"));
  }

  @AfterAll
  static void stop() {
    context.stop();
  }

  static List<Cases.Case> recognitions() {
    return Cases.load("recognize");
  }

  static List<Cases.Case> graphs() {
    return Cases.load("graph");
  }

  private static Recognizer recognizer(Problem problem, Engine engine) {
    return Recognizer.create()
        .algebra(problem.algebra())
        .maximize(problem.maximize())
        .engine(engine);
  }

  /** Spreads the cases over the partition counts, where each on all would take long. */
  private static SparkEngine engineFor(Cases.Case answered) {
    int choice = Math.floorMod(answered.toString().hashCode(), PARTITIONS.length);
    return SparkEngine.on(context).partitions(PARTITIONS[choice]);
  }

  @ParameterizedTest
  @MethodSource("recognitions")
  void recognisesAndChecksAsThreadsDo(Cases.Case answered) {
    Problem problem = answered.problem();
    Recognizer threads = recognizer(problem, Engine.threads(2));
    Recognition recognised = threads.recognize(problem.array());
    Recognition checked = threads.check(problem.array());
    assertThat(recognised.verdict()).isEqualTo(answered.text("verdict"));
    assertThat(checked.verdict()).isEqualTo(answered.flag("as_given") ? "yes" : "no");
    if (recognised instanceof Recognition.Yes yes) {
      assertThat(new Reference(problem).holds(yes.order())).isTrue();
    }
    for (int partitions : PARTITIONS) {
      Recognizer spark = recognizer(problem, SparkEngine.on(context).partitions(partitions));
      assertSameButForStats(spark.recognize(problem.array()), recognised);
      assertSameButForStats(spark.check(problem.array()), checked);
    }
  }

  @ParameterizedTest
  @MethodSource("recognitions")
  void recognisesFromTheWholeGraph(Cases.Case answered) {
    Problem problem = answered.problem();
    Recognition result =
        recognizer(problem, engineFor(answered)).arcs(Arcs.ALL).recognize(problem.array());
    assertThat(result.verdict()).isEqualTo(answered.text("verdict"));
    assertSameButForStats(
        result, recognizer(problem, Engine.threads(2)).arcs(Arcs.ALL).recognize(problem.array()));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void countsIndegreesUnderBothRules(Cases.Case answered) {
    Run run = new Run(engineFor(answered), Budget.unlimited(), Progress.NONE);
    for (Rule rule : Rule.values()) {
      long[] indegrees = FullGraph.count(answered.problem(), rule, null, run).indegrees();
      assertThat(Arrays.stream(indegrees).mapToObj(Long::toString))
          .containsExactlyElementsOf(
              answered.texts(rule == Rule.CORRECTED ? "indegree" : "indegree_as_printed"));
    }
  }

  @Test
  void aYesCostsOneBroadcastAndAFewJobs() {
    Watched engine = new Watched(SparkEngine.on(context));
    CostArray banded = Recipe.of("banded", Shape.of(30, 30, 30), 1, true).generate();

    assertThat(Recognizer.create().engine(engine).recognize(banded).verdict()).isEqualTo("yes");

    assertThat(engine.shares()).isEqualTo(1);
    assertThat(engine.jobs()).isBetween(1, 4);
  }
}
