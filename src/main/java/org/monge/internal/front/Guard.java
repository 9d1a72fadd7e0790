package org.monge.internal.front;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.run.Holding;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;
import org.monge.internal.run.Survey;

/** Stands between a run and its caller, so that every run starts and ends in the same way. */
public final class Guard {
  private static final int LEAST_BYTES_PER_INDEX = 20;

  private Guard() {}

  /**
   * Surveys a source and does some work on it. A file that changed meanwhile gives an error,
   * whatever came of the work.
   *
   * @param undecided makes the result, from its reason, if the time or another limit ends the work
   */
  public static <T> T run(
      CostSource source, Run run, Supplier<T> work, Function<String, T> undecided) {
    try {
      source.requireUnchanged();
      requireRoomForIndices(source.shape());
      Survey.complete(source, run);
      return work.get();
    } catch (OutOfBudget e) {
      return undecided.apply(run.progress().outOfTime());
    } catch (PastLimit e) {
      return undecided.apply(String.valueOf(e.getMessage()));
    } finally {
      source.requireUnchanged();
    }
  }

  /** Every run keeps lists of the indices, which a formula can have more of than any heap holds. */
  private static void requireRoomForIndices(Shape shape) {
    long bytes = LEAST_BYTES_PER_INDEX * Arrays.stream(shape.sizes()).asLongStream().sum();
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new PastLimit(
          "the lists of its indices alone need " + (bytes >> 20) + " MiB, " + Holding.advice());
    }
  }
}
