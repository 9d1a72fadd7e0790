package org.monge.internal.run;

import java.util.Locale;
import org.monge.result.Stats;
import org.monge.run.Progress;

/** Passes a run's reports on to its listener, and keeps what its result says of the work. */
public final class Tracker implements Progress {
  private final Progress listener;
  private final Pace pace = new Pace();
  private long jobs;
  private long jobNanos;
  private long screened;

  Tracker(Progress listener) {
    this.listener = listener;
  }

  @Override
  public void update(String stage, long done, long total) {
    pace.update(stage, done, total);
    listener.update(stage, done, total);
  }

  @Override
  public void note(String message) {
    listener.note(message);
  }

  synchronized void addJob(long nanos) {
    jobs++;
    jobNanos += nanos;
  }

  /** Notes that the screening of some pivots has read so many cells. */
  public synchronized void addScreened(long cells) {
    screened += cells;
  }

  /**
   * Returns how many jobs the engine ran, and for how long. The rest is the driver's serial work.
   */
  public synchronized Stats stats() {
    Stats stats =
        Stats.NONE.with("jobs", jobs).with("job_seconds", Math.rint(jobNanos / 1e6) / 1e3);
    return screened > 0 ? stats.with("screened_cells", screened) : stats;
  }

  /** Returns the reason for an undecided whose time has run out, with how far the work got. */
  public String outOfTime() {
    String reason = "the time ran out";
    if (pace.stage().isEmpty()) {
      return reason;
    }
    if (pace.share() == 1) {
      return reason + " just after " + pace.stage();
    }
    reason += " while " + pace.stage();
    if (Double.isNaN(pace.share())) {
      String steps = pace.done() > 0 ? ", after " + pace.done() + " steps" : "";
      return reason + steps + "; how long the rest would take cannot be told";
    }
    double left = pace.secondsLeft();
    return reason
        + ", with "
        + (int) (100 * pace.share())
        + "% of that done; "
        + (Double.isNaN(left)
            ? "none of its tasks ended in "
                + String.format(Locale.ROOT, "%.1f s", pace.seconds())
                + ", so the rest would take longer than that"
            : "the rest of it would take about " + Pace.inWords(left));
  }
}
