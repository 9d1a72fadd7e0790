package org.monge.internal.peel;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.monge.internal.arcs.Counts;
import org.monge.internal.arcs.Forecast;
import org.monge.internal.arcs.GraphJob;
import org.monge.internal.arcs.Rule;
import org.monge.internal.arcs.Space;
import org.monge.internal.array.Boxes;
import org.monge.internal.array.Label;
import org.monge.internal.certificate.Step;
import org.monge.internal.kernel.bounds.DiagonalCheck;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.peel.alive.Sieve;
import org.monge.internal.run.Run;

/**
 * Keeps the paper's graph, with exact indegrees. The driver holds counts and never arcs: after a
 * peel a job counts the labels that died, and on the way back the same job counts them in again.
 */
final class AllArcs implements Graph {
  private final Costs costs;
  private final State state;
  private final Trail trail;
  private final Sieve sieve;
  private final Jobs jobs;
  private final Run run;

  AllArcs(Costs costs, State state, Sieve sieve, Jobs jobs, Run run) {
    this.costs = costs;
    this.state = state;
    this.trail = state.trail;
    this.sieve = sieve;
    this.jobs = jobs;
    this.run = run;
  }

  @Override
  public int window() {
    return 1;
  }

  @Override
  public long proposePivot() {
    catchUp();
    for (long cell : Boxes.cells(costs.shape(), trail.alive.indices())) {
      if (state.indegrees[(int) cell] == 0 && !trail.bans.holds(cell)) {
        return cell;
      }
    }
    return -1;
  }

  /** Brings the indegrees to the end of the trail. A retreat that ends the search costs nothing. */
  private void catchUp() {
    if (state.indegrees.length == 0) {
      Space space = Space.of(costs.shape());
      Forecast.announce(costs, space, Rule.CORRECTED, run);
      Counts counts =
          jobs.run(
              "counting arcs",
              leastTime(space),
              pieces -> GraphJob.whole(space, Rule.CORRECTED, pieces, null));
      state.indegrees = new long[costs.shape().cells()];
      counts.addTo(state.indegrees, 1);
    }
    List<Long> applied = state.applied;
    int common = 0;
    while (common < Math.min(applied.size(), trail.depth())
        && applied.get(common) == trail.frames.get(common).pivot()) {
      common++;
    }
    while (applied.size() > common) {
      int last = applied.size() - 1;
      dying(applied.subList(0, last), applied.get(last)).addTo(state.indegrees, 1);
      applied.remove(last);
    }
    for (long pivot : trail.pivots(common, trail.depth())) {
      dying(applied, pivot).addTo(state.indegrees, -1);
      applied.add(pivot);
    }
  }

  /** Counts the arcs that a peel removes from the cells that outlive it. */
  private Counts dying(List<Long> before, long pivot) {
    Alive alive = new Alive(costs.shape());
    before.forEach(alive::peel);
    int[][] withPivot = alive.indices();
    alive.peel(pivot);
    Space space = new Space(withPivot, alive.indices());
    return jobs.run(
        "removing dead labels", leastTime(space), pieces -> GraphJob.dying(space, pivot, pieces));
  }

  private static Duration leastTime(Space space) {
    return Duration.ofNanos((long) space.size().doubleValue());
  }

  @Override
  public void confirm() {
    trail.confirmed = trail.depth();
  }

  /** Counts name no coverings, so the kernel finds one for each cell. */
  @Override
  public Step.Leaf leaf() {
    Map<Long, Label> labels = new LinkedHashMap<>();
    LongPredicate open = cell -> !trail.bans.holds(cell) && !labels.containsKey(cell);
    for (long cell = sieve.first(open); cell >= 0; cell = sieve.first(open)) {
      Label label = DiagonalCheck.label(costs, trail.alive.ledBy(cell), run.budget());
      labels.put(cell, Objects.requireNonNull(label, "a valid pivot has arcs"));
    }
    return new Step.Leaf(sieve.corners(), List.copyOf(labels.values()));
  }
}
