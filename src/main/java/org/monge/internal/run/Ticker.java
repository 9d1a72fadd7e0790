package org.monge.internal.run;

/** Counts the steps of hot loops, and looks at the budget only now and then. One to a thread. */
public final class Ticker {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

  private final Budget budget;
  private long steps;

  public Ticker(Budget budget) {
    this.budget = budget;
  }

  /** Notes some steps of work. */
  public void tick(int work) {
    steps += work;
    if (steps >= STEPS_BETWEEN_CHECKS) {
      steps = 0;
      budget.check();
    }
  }
}
