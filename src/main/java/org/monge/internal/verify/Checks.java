package org.monge.internal.verify;

import java.io.Serializable;
import java.util.List;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;

/**
 * Cuts a proof into numbered checks that do not depend on each other, so that any engine can run
 * them.
 */
interface Checks extends Serializable {
  int count();

  /** Throws a {@link Flaw} that names the place in the proof, unless the check holds. */
  void check(int number, Budget budget);

  /** Returns the checks of some parts, one after another. */
  static Checks joined(List<Checks> parts) {
    int[] starts = new int[parts.size() + 1];
    for (int i = 0; i < parts.size(); i++) {
      starts[i + 1] = Math.addExact(starts[i], parts.get(i).count());
    }
    return new Joined(List.copyOf(parts), starts);
  }

  /**
   * Holds parts that each have a check, with the number of each one's first and then their count.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Joined(List<Checks> parts, int[] starts) implements Checks {
    @Override
    public int count() {
      return starts[parts.size()];
    }

    @Override
    public void check(int number, Budget budget) {
      int part = Tiles.partOf(starts, number);
      parts.get(part).check(number - starts[part], budget);
    }
  }

  /** Runs them all, and throws the first one's {@link Flaw}. */
  default void runAll(Run run) {
    if (count() == 0) {
      return;
    }
    Ranges job = new Ranges(Math.min(count(), Math.max(1000, 16 * run.engine().parallelism())));
    Failure first = run.reduce("verifying", this, job);
    if (first.exists()) {
      throw new Flaw(first.reason());
    }
  }

  /** Represents a check that failed, and why. */
  record Failure(int number, String reason) implements Serializable {
    static final Failure NONE = new Failure(Integer.MAX_VALUE, "");

    boolean exists() {
      return number != NONE.number;
    }
  }

  /** Each task runs a range of the checks, up to the first that fails. */
  record Ranges(int tasks) implements Job<Checks, Failure> {
    @Override
    public Failure run(Checks checks, int task, Budget budget) {
      int end = (int) ((task + 1L) * checks.count() / tasks);
      for (int number = (int) ((long) task * checks.count() / tasks); number < end; number++) {
        budget.check();
        try {
          checks.check(number, budget);
        } catch (Flaw flaw) {
          return new Failure(number, flaw.reason());
        }
      }
      return Failure.NONE;
    }

    @Override
    public Failure merge(Failure a, Failure b) {
      return b.number() < a.number() ? b : a;
    }

    @Override
    public boolean endsJob(Failure failure) {
      return failure.exists();
    }
  }
}
