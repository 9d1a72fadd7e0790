package org.monge.internal.format;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
import org.monge.internal.array.Entries;

/** Drops the row or column of totals that spreadsheets put at the end of a matrix. */
final class Totals {
  private static final Set<String> NAMES =
      Set.of("total", "totals", "grand total", "sum", "all", "summe", "gesamt", "totale", "totaal");

  private Totals() {}

  static boolean isName(String name) {
    return NAMES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** A last index goes only if it has a total's name and holds the exact sums. */
  static DenseArray dropped(DenseArray matrix, List<String> notes) {
    DenseArray array = matrix;
    for (int axis = 0; axis < 2; axis++) {
      int last = array.shape().size(axis) - 1;
      String name = array.name(axis, last);
      if (last < 2 || !isName(name)) {
        continue;
      }
      String which = (axis == 0 ? "row " : "column ") + Excerpt.of(name);
      if (holdsSums(array, axis)) {
        int[][] kept = new int[2][];
        kept[axis] = IntStream.range(0, last).toArray();
        kept[1 - axis] = IntStream.range(0, array.shape().size(1 - axis)).toArray();
        array = array.select(kept);
        notes.add("Dropped the " + which + ", which holds the sums of the others.");
      } else {
        notes.add("The " + which + " is read as costs, as it does not hold the exact sums.");
      }
    }
    return array;
  }

  private static boolean holdsSums(DenseArray array, int axis) {
    Shape shape = array.shape();
    Entries entries = array.entries();
    for (int other = 0; other < shape.size(1 - axis); other++) {
      BigDecimal sum = BigDecimal.ZERO;
      int offset = other * shape.stride(1 - axis);
      for (int i = 1; i < shape.size(axis); i++, offset += shape.stride(axis)) {
        sum = entries.infinity(offset) == 0 ? sum.add(entries.decimal(offset)) : sum;
      }
      if (entries.infinity(offset) != 0 || sum.compareTo(entries.decimal(offset)) != 0) {
        return false;
      }
    }
    return true;
  }
}
