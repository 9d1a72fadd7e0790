package org.monge;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.front.RunOptions;
import org.monge.internal.front.Tolerance;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.TaskEngine;
import org.monge.run.Engine;
import org.monge.run.Progress;

/**
 * Holds what every run is told: the algebra, the engine and the time allowed. Each setter changes
 * this object and returns it. Once set up, it may run on many arrays, from many threads.
 *
 * @param <S> the type that the setters return
 */
public abstract class Settings<S extends Settings<S>> {
  private OptionValues values = OptionValues.NONE;
  private TaskEngine engine = TaskEngine.of(Engine.threads());
  private Progress progress = Progress.NONE;

  Settings() {}

  @SuppressWarnings("unchecked") // Only this package has subclasses, and each names itself as S.
  private S self() {
    return (S) this;
  }

  /** Sets how costs combine. The default is the sum, or an array's own semigroup. */
  public S algebra(Algebra algebra) {
    return set(RunOptions.ALGEBRA, algebra);
  }

  /**
   * Sets the direction. The default is to minimise.
   *
   * @param maximize whether larger costs are better
   */
  public S maximize(boolean maximize) {
    return set(RunOptions.MAXIMIZE, maximize);
  }

  /**
   * Lets each inequality of a sum fail by up to ε. The diagonal of a yes is then within (n−1)ε of
   * the optimum. The default is 0.
   *
   * @param tolerance ε, at least 0
   */
  public S tolerance(BigDecimal tolerance) {
    return set(RunOptions.TOLERANCE, new Tolerance(Objects.requireNonNull(tolerance)));
  }

  /**
   * Sets the tolerance to the rounding of each array's type: 4·d·ulp of the largest finite entry
   * for binary floats, and 0 for integers and decimals.
   */
  public S autoTolerance() {
    return set(RunOptions.TOLERANCE, Tolerance.AUTO);
  }

  /** Sets where tasks run. The default is {@link Engine#threads()}. */
  public S engine(Engine engine) {
    this.engine = TaskEngine.of(engine);
    return self();
  }

  /**
   * Limits the time for each array. Interrupting the calling thread ends a run in the same way.
   *
   * @param timeout the time allowed; by default there is no limit
   */
  public S timeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new BadInputException("the timeout must not be negative");
    }
    return set(RunOptions.TIMEOUT, timeout);
  }

  /** Sets who hears how far a run is. */
  public S progress(Progress progress) {
    this.progress = Objects.requireNonNull(progress);
    return self();
  }

  <T> S set(Option<T> option, T value) {
    values = values.with(option, value);
    return self();
  }

  OptionValues values() {
    return values;
  }

  /**
   * Returns the question for a run. The automatic tolerance needs the largest float, so for that
   * the array is surveyed first, however long it takes.
   */
  Problem problem(CostArray array, Run run) {
    return RunOptions.problem(array, values, run);
  }

  /** Starts the clock of one run. */
  Run start() {
    return new Run(engine, Budget.of(values.get(RunOptions.TIMEOUT)), progress);
  }
}
