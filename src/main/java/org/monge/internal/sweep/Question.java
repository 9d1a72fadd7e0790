package org.monge.internal.sweep;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.Property;
import org.monge.internal.front.RunOptions;
import org.monge.internal.front.Tolerance;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Release;
import org.monge.internal.run.Sha256;

/**
 * Says what a plan asks of each instance.
 *
 * @param values the options that the plan shares with the command line
 * @param budget the seconds for each array, or null for no limit
 * @param details the input options and the marginals' checksum, which can change an answer too
 * @param optionPrefix what a row puts before an option that a message mentions
 */
record Question(
    Action action,
    OptionValues values,
    @Nullable BigDecimal budget,
    boolean certificates,
    String details,
    String optionPrefix)
    implements Serializable {

  /**
   * An id is a letter and 64 bits in hex. Among ten million, two are equal with a chance of 3e-6.
   */
  static final int ID_LENGTH = 17;

  /** Lists the commands that a plan can run. */
  enum Action {
    RECOGNIZE,
    CHECK,
    SOLVE,
    TRANSPORT;

    boolean hasProperty() {
      return this == RECOGNIZE || this == CHECK;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns the options for an instance. Unless the plan names an algebra, a family has its own.
   */
  OptionValues valuesFor(Instance instance) {
    return values.find(RunOptions.ALGEBRA) == null
        ? values.with(RunOptions.ALGEBRA, instance.algebra())
        : values;
  }

  Algebra algebraOf(Instance instance) {
    return RunOptions.algebra(valuesFor(instance));
  }

  Property property() {
    return values.get(RunOptions.PROPERTY);
  }

  boolean maximize() {
    return values.get(RunOptions.MAXIMIZE);
  }

  /**
   * Returns a hash of all that decides the answer, and of nothing else. So a row is reused when the
   * plan grows or its budget changes, and never when the question does.
   */
  String id(Instance instance) {
    Tolerance tolerance = values.get(RunOptions.TOLERANCE);
    boolean normalize = values.get(RunOptions.NORMALIZE);
    List<Object> asked =
        List.of(action, property(), algebraOf(instance), maximize(), tolerance, normalize);
    String text = asked + "\n" + details + "\n" + instance.key();
    byte[] hash = Sha256.start().digest(text.getBytes(StandardCharsets.UTF_8));
    // A leading letter keeps spreadsheets and pandas from reading an id as a number.
    return "i" + HexFormat.of().formatHex(hash, 0, ID_LENGTH / 2);
  }

  /** Returns a row with the id and the parameters, and no answer yet. */
  Row blankRow(Instance instance) {
    Row row = new Row().set(Column.ID, id(instance)).set(Column.COMMAND, action);
    instance.describe(row);
    return row.set(Column.PROPERTY, action.hasProperty() ? property() : "")
        .set(Column.VERSION, Release.VERSION)
        .set(Column.ALGEBRA, algebraOf(instance))
        .set(Column.MAXIMIZE, maximize())
        .set(Column.TOLERANCE, values.get(RunOptions.TOLERANCE))
        .set(Column.BUDGET, budget == null ? "" : budget.toPlainString());
  }

  /** Returns whether a stored row is as good as a new run would be. An error row passes. */
  boolean accepts(Row row, Instance instance) {
    if (!row.get(Column.CHECKSUM).equals(instance.checksum())) {
      return false;
    }
    if (row.isOpen()) {
      String had = row.get(Column.BUDGET);
      return had.isEmpty() || (budget != null && budget.compareTo(new BigDecimal(had)) <= 0);
    }
    return !certificates || row.isError() || !row.get(Column.CERTIFICATE).isEmpty();
  }
}
