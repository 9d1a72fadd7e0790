package org.monge.internal.campaign;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;

/**
 * Runs a range of the trials of one seed.
 *
 * @param timeout the time for each call of the recognizer or the verifier
 */
public record Campaign(long seed, int first, int count, Duration timeout) implements Serializable {
  /** A report has these counts, and a trial adds 1 to each that describes it. */
  private static final List<String> COUNTS =
      List.of(
          ("arrays failed yes no undecided verified unverified compared branched"
                  + " weak-monge monge sequence arcs_needed arcs_all sum bottleneck product lex"
                  + " maximize tolerance forbidden floats rectangular d2 d3 d4 d5")
              .split(" ", -1));

  private static final int MOST_SHRUNK = 5;
  private static final Duration TIME_TO_SHRINK = Duration.ofSeconds(30);

  /** Holds a failed trial after its shrinking, with the fault that it then shows. */
  public record FailedTrial(int number, Trial trial, String fault) {}

  /** Holds the counts by name, and the first few failures. */
  public record Report(Map<String, Long> counts, List<FailedTrial> failures) {}

  public Report run(Run run) {
    Score score = run.reduce("testing", this, new Batches(Math.min(count, 2000)));
    Map<String, Long> counts = new LinkedHashMap<>();
    COUNTS.forEach(name -> counts.put(name, score.counts().getOrDefault(name, 0L)));
    List<FailedTrial> failures = new ArrayList<>();
    for (int number : score.failed()) {
      run.progress().update("shrinking", failures.size(), score.failed().size());
      failures.add(shrink(number, Trials.draw(seed, number), new Judge(timeout)));
    }
    return new Report(counts, failures);
  }

  static FailedTrial shrink(int number, Trial trial, Judge judge) {
    Optional<String> fault = judge.judge(trial).fault();
    if (fault.isEmpty()) {
      return new FailedTrial(number, trial, "it failed once, and passed when run again");
    }
    String kind = fault.get().split(":", 2)[0];
    Trial small =
        Shrinker.shrink(
            trial,
            other -> judge.judge(other).fault().orElse("").startsWith(kind),
            Budget.of(TIME_TO_SHRINK));
    return new FailedTrial(number, small, judge.judge(small).fault().orElse(fault.get()));
  }

  private Score score(int number) {
    Trial trial = Trials.draw(seed, number);
    Problem problem = trial.problem();
    Judge.Ruling ruling = new Judge(timeout).judge(trial);
    Set<String> marks = new HashSet<>(ruling.marks());
    Collections.addAll(
        marks,
        "arrays",
        trial.property().toString(),
        "arcs_" + trial.arcs(),
        problem.algebra().toString(),
        "d" + problem.shape().axes(),
        ruling.fault().isPresent() ? "failed" : "",
        problem.maximize() ? "maximize" : "",
        problem.tolerance().signum() > 0 ? "tolerance" : "",
        problem.hasForbidden() ? "forbidden" : "",
        trial.isFloats() ? "floats" : "",
        problem.shape().isCubic() ? "" : "rectangular");
    Map<String, Long> counts = new HashMap<>();
    marks.forEach(mark -> counts.put(mark, 1L));
    return new Score(counts, ruling.fault().isPresent() ? List.of(number) : List.of());
  }

  /** Holds the counts of some trials by name, and the lowest numbers of those that failed. */
  private record Score(Map<String, Long> counts, List<Integer> failed) implements Serializable {}

  private record Batches(int tasks) implements Job<Campaign, Score> {
    @Override
    public Score run(Campaign campaign, int task, Budget budget) {
      Score sum = new Score(new HashMap<>(), List.of());
      for (long i = task; i < campaign.count(); i += tasks) {
        budget.check();
        sum = merge(sum, campaign.score(campaign.first() + (int) i));
      }
      return sum;
    }

    @Override
    public Score merge(Score a, Score b) {
      b.counts.forEach((name, count) -> a.counts.merge(name, count, Long::sum));
      Stream<Integer> failed = Stream.concat(a.failed.stream(), b.failed.stream());
      return new Score(a.counts, failed.sorted().limit(MOST_SHRUNK).toList());
    }
  }
}
