package org.monge.internal.sweep;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.generate.Families;
import org.monge.internal.generate.Recipe;

/** Says where one array comes from, or one file of them. It is small, and is sent to a task. */
sealed interface Instance extends Serializable {
  /** Returns what tells it from all others. Ids are made from this, so its form is fixed. */
  String key();

  /** Returns a checksum of what could change under the same key, or no text if nothing could. */
  String checksum();

  /** Fills in the columns that say where the array came from. */
  void describe(Row row);

  /**
   * Stands for a file.
   *
   * @param name as the plan spells it, so that ids survive a move of the whole folder
   */
  record Stored(String name, String location, String checksum) implements Instance {
    @Override
    public String key() {
      return "file " + name;
    }

    @Override
    public void describe(Row row) {
      row.set(Column.FILE, name).set(Column.CHECKSUM, checksum);
    }
  }

  /** Stands for a point of a grid. */
  record Generated(String family, int d, int n, BigDecimal noise, long seed, boolean shuffle)
      implements Instance {
    @Override
    public String key() {
      return "grid " + List.of(family, d, n, noise.toPlainString(), seed, shuffle);
    }

    @Override
    public String checksum() {
      return "";
    }

    @Override
    public void describe(Row row) {
      row.set(Column.FAMILY, family).set(Column.D, d).set(Column.N, n);
      row.set(Column.NOISE, noise.toPlainString()).set(Column.SEED, seed);
      row.set(Column.SHUFFLE, shuffle);
    }

    /** Throws {@link BadInputException} if the family has no such array. */
    Recipe recipe() {
      int[] sizes = new int[d];
      Arrays.fill(sizes, n);
      return new Recipe(Families.named(family), Shape.of(sizes), seed, noise, shuffle);
    }
  }
}
