package org.monge.internal.array;

import java.util.Arrays;

/** Holds a growing list of ints, for hot loops. */
public final class IntList {
  private int[] items = new int[4];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int i) {
    return items[i];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
