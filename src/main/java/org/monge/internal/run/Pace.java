package org.monge.internal.run;

import java.util.Locale;
import org.monge.run.Progress;

/**
 * Follows the reports of a run, and tells how far its present stage is and how long the rest takes.
 */
public final class Pace {
  private static final double DAY = 86_400;

  private String stage = "";
  private long done;
  private long total;

  /** These are the time and the work done when the stage was first heard of. */
  private long start = System.nanoTime();

  private long doneAtStart;

  /** Takes a report, as {@link Progress#update} gives it. */
  public synchronized void update(String stage, long done, long total) {
    if (!stage.equals(this.stage) || total != this.total || done < doneAtStart) {
      start = System.nanoTime();
      doneAtStart = done;
    }
    this.stage = stage;
    this.done = done;
    this.total = total;
  }

  public synchronized String stage() {
    return stage;
  }

  public synchronized long done() {
    return done;
  }

  /** Returns the share of the stage that is done, or NaN if its size is not known. */
  public synchronized double share() {
    return total > 0 ? Math.min(1, (double) done / total) : Double.NaN;
  }

  /** Returns the seconds that the rest of the stage takes at its pace so far, or NaN. */
  public synchronized double secondsLeft() {
    return total > 0 && done > doneAtStart
        ? seconds() * Math.max(0, total - done) / (double) (done - doneAtStart)
        : Double.NaN;
  }

  /** Returns the seconds that the stage has taken so far. */
  public synchronized double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns a rough length of time, such as {@code 3 minutes}. */
  public static String inWords(double seconds) {
    String[] units = {"seconds", "minutes", "hours", "days", "years"};
    double[] lengths = {1, 60, 3600, DAY, 365 * DAY};
    int unit = 0;
    while (unit + 1 < units.length && seconds >= 2 * lengths[unit + 1]) {
      unit++;
    }
    double count = Math.max(2, seconds / lengths[unit]);
    return String.format(Locale.ROOT, count < 1e6 ? "%.0f %s" : "%.1e %s", count, units[unit]);
  }
}
