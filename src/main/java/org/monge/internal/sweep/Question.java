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
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.generate.Families;
import org.monge.internal.run.Release;
import org.monge.internal.run.Sha256;

/**
 * What a plan asks of each instance.
 *
 * @param algebra null for that of each family, and the sum for files
 * @param tolerance null for the rounding of each array's type
 * @param budget seconds for each array; null for no limit
 * @param marginals the location of a file of them
 * @param details the input options and the marginals' checksum: all else that can change an answer
 * @param optionPrefix what a row puts before an option that its notes or its error mention
 */
record Question(
    Action action,
    Property property,
    @Nullable Algebra algebra,
    boolean maximize,
    @Nullable BigDecimal tolerance,
    @Nullable BigDecimal budget,
    boolean certificates,
    ReadOptions readOptions,
    @Nullable String marginals,
    boolean normalize,
    String details,
    String optionPrefix)
    implements Serializable {

  /** A letter and 64 bits in hex. Some two of ten million ids are equal with a chance of 3e-6. */
  static final int ID_LENGTH = 17;

  /** The commands that a plan can run. */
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

  Algebra algebraOf(Instance instance) {
    if (algebra != null) {
      return algebra;
    }
    return instance instanceof Instance.Generated generated
        ? Families.named(generated.family()).algebra()
        : Algebra.SUM;
  }

  /**
   * A hash of all that decides the answer, and of nothing else. So a row is reused when the plan
   * grows or its budget changes, and never when the question does.
   */
  String id(Instance instance) {
    String text =
        List.of(action, property, algebraOf(instance), maximize, toleranceText(), normalize)
            + "\n"
            + details
            + "\n"
            + instance.key();
    byte[] hash = Sha256.start().digest(text.getBytes(StandardCharsets.UTF_8));
    // A leading letter keeps spreadsheets and pandas from reading an id as a number.
    return "i" + HexFormat.of().formatHex(hash, 0, ID_LENGTH / 2);
  }

  /** A row with the id and the parameters, and no answer yet. */
  Row blankRow(Instance instance) {
    Row row = new Row().set(Column.ID, id(instance)).set(Column.COMMAND, action);
    instance.describe(row);
    return row.set(Column.PROPERTY, action.hasProperty() ? property : "")
        .set(Column.VERSION, Release.VERSION)
        .set(Column.ALGEBRA, algebraOf(instance))
        .set(Column.MAXIMIZE, maximize)
        .set(Column.TOLERANCE, toleranceText())
        .set(Column.BUDGET, budget == null ? "" : budget.toPlainString());
  }

  /** Whether a stored row is as good as a new run would be. An error row passes. */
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

  private String toleranceText() {
    return tolerance == null ? "auto" : tolerance.toPlainString();
  }
}
