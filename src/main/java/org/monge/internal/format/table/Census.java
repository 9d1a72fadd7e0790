package org.monge.internal.format.table;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.NumberParser;

/**
 * Counts the rows of a long table, or of a part of it, and gathers their names. Tasks take a census
 * of their parts, and the merged one gives a {@link WordMap}.
 */
@SuppressWarnings("serial") // The map is serializable.
public final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  private final RowForm form;
  private final Map<String, GroupCensus> groups = new HashMap<>();
  private String @Nullable [] faultyRow;
  private int part;

  /** Counts the rows of the part with some number, as far as the first that is faulty. */
  public Census(RowForm form, int part, Iterator<String[]> rows) {
    this.form = form;
    this.part = part;
    NumberParser number = new NumberParser('.');
    while (faultyRow == null && rows.hasNext()) {
      String[] row = rows.next();
      GroupCensus group = groups.computeIfAbsent(form.group(row), name -> new GroupCensus(form));
      faultyRow = group.add(row, number) ? null : row;
    }
  }

  /** Takes in another census. Of two faulty rows, that of the earlier part is kept. */
  public Census merge(Census other) {
    other.groups.forEach((name, group) -> groups.merge(name, group, GroupCensus::merge));
    if (other.faultyRow != null && (faultyRow == null || other.part < part)) {
      faultyRow = other.faultyRow;
      part = other.part;
    }
    return this;
  }

  /** Ends the counting. The table, which must have no rows, words the refusal of a faulty one. */
  public WordMap close(LongTable table) {
    if (faultyRow != null) {
      form.addTo(table, faultyRow);
      throw new IllegalStateException("the table takes a row that the census does not");
    }
    return new WordMap(form, groups);
  }
}
