package org.monge.internal.run;

/** The time since it was made, for the stats of a result. */
public final class Stopwatch {
  private final long start = System.nanoTime();

  /** Rounded to milliseconds. */
  public double seconds() {
    return Math.rint((System.nanoTime() - start) / 1e6) / 1e3;
  }
}
