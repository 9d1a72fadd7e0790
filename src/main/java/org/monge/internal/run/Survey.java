package org.monge.internal.run;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.EntrySummary;
import org.monge.internal.array.Runs;
import org.monge.internal.array.Tiles;

/** Works out the summary of a large source. This is also where a cell with no value is refused. */
public record Survey(int tasks) implements Job<CostSource, Survey.Outline> {
  /**
   * Holds what some tasks have found.
   *
   * @param fault the refusal of the first of them that met one, or null
   * @param task the number of that task
   */
  public record Outline(EntrySummary summary, @Nullable String fault, int task)
      implements Serializable {}

  /** Makes sure that a source can give its summary at once. */
  public static void complete(CostSource source, Run run) {
    if (source.needsSurvey() && Tiles.isLarge(source.shape())) {
      Survey job = new Survey(Tiles.tasks(source.shape().cellCount()));
      Outline outline = run.reduce("surveying the costs", source, job);
      if (outline.fault != null) {
        throw new BadInputException(outline.fault);
      }
      source.remember(outline.summary);
    }
  }

  @Override
  public Outline run(CostSource source, int task, Budget budget) {
    Ticker ticker = new Ticker(budget);
    try {
      return new Outline(
          EntrySummary.of(source, task, tasks, () -> ticker.tick(Runs.LONGEST)), null, tasks);
    } catch (BadInputException e) {
      return new Outline(EntrySummary.FINITE, e.getMessage(), task);
    }
  }

  @Override
  public Outline merge(Outline a, Outline b) {
    Outline first = a.task <= b.task ? a : b;
    return new Outline(a.summary.plus(b.summary), first.fault, first.task);
  }

  @Override
  public boolean endsJob(Outline outline) {
    return outline.fault != null;
  }
}
