package org.monge.internal.run;

/** Measures the time since it was made, for the stats of a result. */
public final class Stopwatch {
  private final long start = System.nanoTime();

  /** Returns the time, rounded to milliseconds. */
  public double seconds() {
    return Math.rint((System.nanoTime() - start) / 1e6) / 1e3;
  }
}
