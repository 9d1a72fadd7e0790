package org.monge.internal.array;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Holds entries in memory that have no shape yet. A reader of files builds one and hands it to a
 * {@link StoredSource}. A block takes over the arrays that it is given, and never changes them.
 */
public sealed interface EntryBlock extends CostSource.Reader, Serializable
    permits LongBlock, DoubleBlock, DecimalBlock, CustomBlock {
  int size();

  Encoding encoding();

  EntrySummary summary();

  default Entries entries() {
    return new Entries(encoding(), this, size());
  }

  /** Returns the same entries in longs if they fit, and otherwise this block. */
  default EntryBlock narrowed() {
    return this;
  }

  /** Returns a new block of the entries at the given places. */
  default EntryBlock select(int[] places) {
    return copy(entries(), places.length, i -> places[i]);
  }

  /** Copies all entries of a source into a block, a row at a time. */
  static EntryBlock copy(CostSource from) {
    int size = from.shape().cells();
    if (!from.encoding().hasWords()) {
      return copy(from.entries(), size, i -> i);
    }
    if (from.encoding() instanceof Encoding.Binary type) {
      double[] floats = new double[size];
      new Runs(from)
          .forEach(
              0,
              1,
              (first, stride, count, words) -> {
                for (int i = 0; i < count; i++) {
                  floats[(int) (first + i * stride)] = Double.longBitsToDouble(words[i]);
                }
              });
      return new DoubleBlock(floats, type);
    }
    LongBlock block = new LongBlock(new long[size], ((Encoding.Scaled) from.encoding()).scale());
    CostSource.Reader reader = from.open();
    new Runs(from)
        .forEach(
            0,
            1,
            (first, stride, count, words) ->
                block.fill(reader, (int) first, (int) stride, count, words));
    return block;
  }

  /** Copies some entries into a block. The function gives the entry for each place. */
  static EntryBlock copy(Entries from, int count, IntToLongFunction entry) {
    CostSource.Reader reader = from.reader();
    if (from.encoding() instanceof Encoding.Binary type) {
      double[] floats = new double[count];
      Arrays.setAll(floats, i -> from.binary(entry.applyAsLong(i)));
      return new DoubleBlock(floats, type);
    }
    if (from.encoding() instanceof Encoding.UserValues custom) {
      return new CustomBlock(
          IntStream.range(0, count).mapToLong(entry).mapToObj(reader::value).toList(),
          custom.semigroup());
    }
    BitSet positive = new BitSet();
    BitSet negative = new BitSet();
    for (int i = 0; i < count; i++) {
      int sign = reader.infinity(entry.applyAsLong(i));
      if (sign != 0) {
        (sign > 0 ? positive : negative).set(i);
      }
    }
    if (from.encoding() instanceof Encoding.Scaled scaled) {
      long[] words = new long[count];
      Arrays.setAll(words, i -> reader.word(entry.applyAsLong(i)));
      return new LongBlock(words, scaled.scale(), positive, negative);
    }
    BigDecimal[] values = new BigDecimal[count];
    Arrays.setAll(values, i -> from.decimal(entry.applyAsLong(i)));
    return new DecimalBlock(values, positive, negative);
  }
}
