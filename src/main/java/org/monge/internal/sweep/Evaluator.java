package org.monge.internal.sweep;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.array.Limits;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.dense.TransportReader;
import org.monge.internal.format.json.FormulaParameters;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Mentions;
import org.monge.internal.run.TaskEngine;
import org.monge.internal.run.ThreadEngine;

/**
 * Turns an instance into its rows. Whatever goes wrong with it becomes an error row.
 *
 * @param spread the cells from which an array is large; 0 to go by its shape
 */
record Evaluator(Question question, Ledger ledger, long spread) implements Serializable {
  /** A file this long is left to the driver unread, as many at once could exhaust an executor. */
  private static final long LARGE_FILE = 32 << 20;

  private static final long LARGE_MATRIX = 4_000_000;

  /** Holds an array, with how it was read and the marginals that its own file gave. */
  private record LoadedArray(
      CostArray array, @Nullable String group, String notes, @Nullable Marginals marginals) {
    LoadedArray(Input input, @Nullable Marginals marginals) {
      this(input.array(), input.group(), input.describe(), marginals);
    }
  }

  /** Runs an instance in the calling thread, or returns nothing if it is large. */
  Optional<List<Row>> runIfSmall(Instance instance) {
    try {
      if (isLargeUnread(instance)) {
        return Optional.empty();
      }
      List<LoadedArray> arrays = load(instance);
      return arrays.stream().anyMatch(loaded -> isLarge(loaded.array().shape()))
          ? Optional.empty()
          : Optional.of(
              rows(instance, arrays, new ThreadEngine(1, ledger.storage(), Duration.ZERO)));
    } catch (RuntimeException | OutOfMemoryError e) {
      return Optional.of(List.of(failed(question.blankRow(instance), e)));
    }
  }

  /** Runs a large instance from the driver, with the whole engine. */
  List<Row> runSpread(Instance instance, TaskEngine engine) {
    try {
      return rows(instance, load(instance), engine);
    } catch (RuntimeException | OutOfMemoryError e) {
      return List.of(failed(question.blankRow(instance), e));
    }
  }

  private boolean isLargeUnread(Instance instance) {
    if (instance instanceof Instance.Generated generated) {
      return isLarge(generated.recipe().shape());
    }
    try {
      return spread == 0
          && instance instanceof Instance.Stored file
          && ledger.storage().size(file.location()) > LARGE_FILE;
    } catch (IOException e) {
      return false; // The reader meets the same fault, and words it.
    }
  }

  /** Each further axis makes a cell several times as dear: 2000², 100³, 23⁴ and 10⁵ are large. */
  private boolean isLarge(Shape shape) {
    return Limits.isVast(shape)
        || shape.cellCount() >= (spread > 0 ? spread : LARGE_MATRIX >> (2 * (shape.axes() - 2)));
  }

  private List<LoadedArray> load(Instance instance) {
    if (instance instanceof Instance.Generated generated) {
      return ofGrid(generated.recipe().generate(), "");
    }
    ReadOptions options = RunOptions.reading(question.values());
    if (instance instanceof Instance.Computed point) {
      ReadOptions set = FormulaParameters.set(options, point.parameters());
      Input input = ArrayReader.read(ledger.storage(), point.file().location(), set).get(0);
      return ofGrid(input.array(), input.describe());
    }
    String location = ((Instance.Stored) instance).location();
    if (question.action() == Question.Action.TRANSPORT
        && question.values().find(RunOptions.MARGINALS) == null) {
      var read = TransportReader.read(ledger.storage(), location, options);
      return List.of(new LoadedArray(read.input(), read.marginals()));
    }
    return ArrayReader.read(ledger.storage(), location, options).stream()
        .map(input -> new LoadedArray(input, null))
        .toList();
  }

  /** A grid's array has marginals of 1 for transport. */
  private List<LoadedArray> ofGrid(CostArray array, String notes) {
    if (question.action() != Question.Action.TRANSPORT) {
      return List.of(new LoadedArray(array, null, notes, null));
    }
    boolean vectors = RunOptions.reading(question.values()).lex();
    long[][] ones = new long[array.shape().axes() - (vectors ? 1 : 0)][];
    Arrays.setAll(ones, axis -> new long[array.shape().size(axis)]);
    Arrays.stream(ones).forEach(axis -> Arrays.fill(axis, 1));
    return List.of(new LoadedArray(array, null, notes, Marginals.of(ones)));
  }

  private List<Row> rows(Instance instance, List<LoadedArray> arrays, TaskEngine engine) {
    List<Row> rows = new ArrayList<>();
    for (LoadedArray loaded : arrays) {
      Row row = question.blankRow(instance);
      if (loaded.group() != null) {
        row.set(Column.GROUP, loaded.group())
            .set(Column.ID, row.get(Column.ID) + "-" + rows.size());
      }
      String notes = row.get(Column.NOTES) + " " + respell(loaded.notes());
      row.set(Column.SHAPE, loaded.array().shape()).set(Column.NOTES, notes.strip());
      try {
        Answers answers = new Answers(question, question.valuesFor(instance), engine, row);
        long start = System.nanoTime();
        switch (question.action()) {
          case RECOGNIZE -> answers.recognize(loaded.array(), ledger);
          case CHECK -> answers.check(loaded.array());
          case SOLVE -> answers.solve(loaded.array());
          case TRANSPORT -> answers.transport(loaded.array(), loaded.marginals());
        }
        long micros = (System.nanoTime() - start) / 1000;
        rows.add(row.set(Column.SECONDS, BigDecimal.valueOf(micros, 6).toPlainString()));
      } catch (RuntimeException | OutOfMemoryError e) {
        rows.add(failed(row, e));
      }
    }
    return rows;
  }

  private Row failed(Row row, Throwable cause) {
    String message;
    if (cause instanceof BadInputException) {
      message = String.valueOf(cause.getMessage());
    } else if (cause instanceof OutOfMemoryError) {
      message = "out of memory; give the JVM a larger heap, or use fewer threads";
    } else {
      message = "internal failure: " + cause;
    }
    return row.set(Column.ERROR, respell(message));
  }

  private String respell(String message) {
    return Mentions.respell(message, question.optionPrefix());
  }
}
