package org.monge.internal.peel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.monge.internal.arcs.ConfirmJob;
import org.monge.internal.array.Label;
import org.monge.internal.certificate.Step;
import org.monge.internal.peel.alive.Alive;
import org.monge.internal.peel.alive.PairScan;
import org.monge.internal.peel.alive.Sieve;

/**
 * Emits only enough arcs to block the cells that must be blocked.
 *
 * <p>The driver finds q = 2 arcs and proposes pivots as if there were no others. One job then
 * checks all proposals in full. To find a proposal it first follows arcs backwards, from each end
 * of the visiting order, which reaches the pivot of most structured arrays in a few moves. Only if
 * that fails does it sieve all cells.
 *
 * <p>A walk looks for arcs in the first few slices only. That cannot change its course: it takes
 * the first slice with an arc anyway, and a proposal that the job turns down is looked at in full.
 */
final class NeededArcs implements Graph {
  private final Trail trail;
  private final Alive alive;
  private final Jobs jobs;
  private final PairScan pairs;
  private final Sieve sieve;
  private final KnownLabels known = new KnownLabels();
  private final int moves;
  private final List<Label> sieved = new ArrayList<>();
  private int slices = 4;

  /** The window shrinks when proposals fail, as the work on those after them is lost. */
  private int window = Integer.MAX_VALUE;

  NeededArcs(Trail trail, PairScan pairs, Sieve sieve, Jobs jobs) {
    this.trail = trail;
    this.alive = trail.alive;
    this.jobs = jobs;
    this.pairs = pairs;
    this.sieve = sieve;

    this.moves =
        (alive.shape().axes() + 1)
            * (Integer.SIZE - Integer.numberOfLeadingZeros(alive.shape().size(0)))
            / 2;
  }

  @Override
  public int window() {
    return window;
  }

  @Override
  public long proposePivot() {
    // The next pivot tends to lie at the end where the last one did.
    boolean backwards = trail.depth() > 0 && alive.isLate(trail.lastPivot());
    long cell = walk(backwards);
    cell = cell >= 0 ? cell : walk(!backwards);
    if (cell >= 0) {
      return cell;
    }
    sieved.clear();
    return sieve.first(this::admit);
  }

  /** Returns true for a cell that may be a pivot, and otherwise notes the label that blocks it. */
  private boolean admit(long cell) {
    if (trail.isBanned(cell)) {
      return false;
    }
    Label label = known.blocking(cell, alive);
    if (label != null) {
      sieved.add(label);
    }
    return label == null;
  }

  /** Stays in a slice for d moves, then jumps to the slice that the last arc came from. */
  private long walk(boolean backwards) {
    long cell = alive.end(backwards);
    for (int move = 1; move <= moves && !trail.isBanned(cell); move++) {
      boolean blocked = known.blocking(cell, alive) != null;
      Label label = pairs.label(cell, blocked ? Integer.MAX_VALUE : slices, backwards);
      if (label == null) {
        return blocked ? -1 : cell;
      }
      cell = label.tuple(move % (alive.shape().axes() + 1) == 0 ? 1 : 0);
    }
    return -1;
  }

  @Override
  public int confirm() {
    long[] pending = trail.pivots(trail.confirmed, trail.depth());
    int[][] order = alive.ledBy(pending);
    ConfirmJob.Findings findings =
        jobs.run(
            "checking pivots",
            ConfirmJob.leastTime(order, pending.length),
            pieces -> new ConfirmJob(order, pending.length, pieces));
    Set<Long> blocked = new HashSet<>();
    boolean missedPair = false;
    for (Label label : findings.labels()) {
      if (blocked.add(label.pivot())) {
        known.add(label);
        missedPair |= label.covering().length == 2;
      }
    }
    if (missedPair) {
      slices = (int) Math.min(Integer.MAX_VALUE, 8L * slices);
    }
    int valid = 0;
    Set<Long> strict = new HashSet<>(findings.strictPivots());
    for (; valid < pending.length && !blocked.contains(pending[valid]); valid++) {
      trail.forced.set(trail.confirmed + valid, strict.contains(pending[valid]));
    }
    window = valid < pending.length ? Math.max(1, valid) : window <= valid ? 2 * valid : window;
    return valid;
  }

  @Override
  public Step.Leaf leaf() {
    return new Step.Leaf(sieve.corners(), List.copyOf(sieved));
  }
}
