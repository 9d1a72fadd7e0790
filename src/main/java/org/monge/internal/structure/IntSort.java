package org.monge.internal.structure;

import java.util.function.IntBinaryOperator;

/** Sorts ints stably under a comparator, which the JDK offers only for boxed values. */
final class IntSort {
  private IntSort() {}

  /** Sorts in place, in linear time if the values are in order already. */
  static void sort(int[] values, IntBinaryOperator comparator) {
    sort(values.clone(), values, 0, values.length, comparator);
  }

  private static void sort(int[] spare, int[] out, int from, int to, IntBinaryOperator comparator) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(out, spare, from, middle, comparator);
    sort(out, spare, middle, to, comparator);
    if (to - from > 4 && comparator.applyAsInt(spare[middle - 1], spare[middle]) <= 0) {
      System.arraycopy(spare, from, out, from, to - from);
      return;
    }
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      boolean takeLeft =
          right == to || (left < middle && comparator.applyAsInt(spare[left], spare[right]) <= 0);
      out[i] = takeLeft ? spare[left++] : spare[right++];
    }
  }
}
