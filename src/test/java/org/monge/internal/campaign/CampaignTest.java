package org.monge.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.monge.Arcs;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.ThreadEngine;
import org.monge.result.Recognition;
import org.monge.result.Stats;
import org.monge.run.Progress;
import org.monge.testing.Cases;

class CampaignTest {
  private static final Duration TIMEOUT = Duration.ofMinutes(5);

  @Test
  void aShortCampaignCoversEveryKindAndPasses() {
    // A few arrays need a long search, and end as undecided.
    Campaign.Report report = new Campaign(1, 0, 250, Duration.ofSeconds(2)).run(Run.inline());
    assertThat(report.failures()).isEmpty();
    Map<String, Long> counts = new HashMap<>(report.counts());
    assertThat(counts.remove("failed")).isZero();
    counts.keySet().removeAll(List.of("undecided", "unverified"));
    assertThat(counts).containsEntry("arrays", 250L).doesNotContainValue(0L);
    assertThat(counts.get("verified")).isGreaterThan(220);
    assertThat(counts.get("compared")).isGreaterThan(180);
    assertThat(counts.get("no")).isGreaterThan(60);
  }

  @Test
  void aTrialDependsOnlyOnTheSeedAndItsNumber() {
    Map<String, Long> whole = new Campaign(2, 0, 30, TIMEOUT).run(Run.inline()).counts();
    Run threads = new Run(new ThreadEngine(3), Budget.unlimited(), Progress.NONE);
    Map<String, Long> parts = new HashMap<>(new Campaign(2, 0, 10, TIMEOUT).run(threads).counts());
    new Campaign(2, 10, 20, TIMEOUT)
        .run(threads)
        .counts()
        .forEach((name, count) -> parts.merge(name, count, Long::sum));
    assertThat(parts).isEqualTo(whole);
    assertThat(Trials.draw(2, 5).entries()).isNotEqualTo(Trials.draw(3, 5).entries());
  }

  @Test
  void bruteForceGetsTheAnsweredCases() {
    int compared = 0;
    for (Cases.Case answered : Cases.load("recognize")) {
      compared += agrees(answered, Property.WEAK_MONGE, answered.text("verdict").equals("yes"));
    }
    for (Cases.Case answered : Cases.load("structure")) {
      compared += agrees(answered, Property.MONGE, answered.flag("permuted_monge"));
      compared += agrees(answered, Property.SEQUENCE, answered.flag("has_sequence"));
    }
    assertThat(compared).isGreaterThan(380);
  }

  private static int agrees(Cases.Case answered, Property property, boolean expected) {
    Optional<Boolean> verdict = BruteForce.decide(answered.problem(), property);
    assertThat(verdict.orElse(expected)).as("%s %s", answered, property).isEqualTo(expected);
    return verdict.isPresent() ? 1 : 0;
  }

  /** The fault is a recognizer that says no to each yes with three or more pivots. */
  @Test
  void findsAndShrinksAFault() {
    Judge judge =
        new Judge(
            TIMEOUT,
            result ->
                result instanceof Recognition.Yes && result.peeled().size() >= 3
                    ? new Recognition.No(List.of(), Optional.empty(), Stats.NONE)
                    : result);
    CostArray array = Recipe.of("banded", Shape.of(6, 7), 1, true).generate();
    Problem problem = new Problem(array, Algebra.SUM, false, BigDecimal.ONE);
    Campaign.FailedTrial failure =
        Campaign.shrink(7, new Trial(problem, Property.WEAK_MONGE, Arcs.NEEDED, 3), judge);
    assertThat(failure.fault()).isEqualTo("wrong verdict: brute force contradicts the no");
    assertThat(failure.trial().entries()).isEqualTo(Collections.nCopies(9, "0"));
    assertThat(Flags.spell(failure.trial().options()))
        .isEqualTo("--property weak-monge --algebra sum --arcs needed --threads 1");
  }
}
