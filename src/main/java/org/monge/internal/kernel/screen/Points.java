package org.monge.internal.kernel.screen;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.monge.array.Shape;
import org.monge.internal.array.Boxes;
import org.monge.internal.kernel.Splits;

/**
 * Lists some points of a block. A point has a position from 1 up on each axis of the block, and
 * points are numbered row-major. The empty block has one point.
 */
public final class Points {
  /** For each point, this is its part of a cell's number. */
  final long[] offsets;

  /** For each point, this is its least position. It is alive for the pivots before that. */
  final int[] levels;

  /** For each point, this is its part of the number of a point of a larger block. */
  final int[] places;

  private Points(int count) {
    this.offsets = new long[count];
    this.levels = new int[count];
    this.places = new int[count];
  }

  /** Returns the number of points of a block. */
  public static long count(int[][] order, int block) {
    long count = 1;
    for (int k = 0; k < order.length; k++) {
      count *= Splits.holds(block, k) ? order[k].length - 1 : 1;
    }
    return count;
  }

  /** Returns the part of a pivot's number that lies on a block. */
  static long ofPivot(Shape shape, int[][] order, int block, int step) {
    long offset = 0;
    for (int rest = block; rest != 0; rest &= rest - 1) {
      int k = Integer.numberOfTrailingZeros(rest);
      offset += order[k][step] * shape.longStride(k);
    }
    return offset;
  }

  /**
   * Lists consecutive points of a block.
   *
   * @param larger the block in which they get their places, or 0 if they need none
   */
  static Points of(Shape shape, int[][] order, int block, long first, int count, int larger) {
    Points points = new Points(count);
    Arrays.fill(points.levels, Integer.MAX_VALUE);
    long inner = 1;
    long place = 1;
    for (int k = order.length - 1; k >= 0; k--) {
      int size = order[k].length - 1;
      if (Splits.holds(block, k)) {
        points.add(order[k], shape.longStride(k), first, inner, larger == 0 ? 0 : (int) place);
        inner *= size;
      }
      place *= Splits.holds(larger, k) ? size : 1;
    }
    return points;
  }

  /** Adds one axis, whose position moves on once in so many points. */
  private void add(int[] indices, long stride, long first, long inner, int place) {
    int position = 1 + (int) (first / inner % (indices.length - 1));
    long left = inner - first % inner;
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] += indices[position] * stride;
      levels[i] = Math.min(levels[i], position);
      places[i] += (position - 1) * place;
      if (--left == 0) {
        left = inner;
        position = position + 1 < indices.length ? position + 1 : 1;
      }
    }
  }

  /**
   * Returns the numbers of all points of a block, from early to late. Any order is sound. This one
   * goes by the sum of the positions, which on one axis is the order that makes Monge arrays pass.
   */
  static int[] inOrder(int[][] order, int block) {
    long[] keys = {0};
    for (int k = 0; k < order.length; k++) {
      if (Splits.holds(block, k)) {
        keys = Boxes.extend(keys, LongStream.range(1, order[k].length).toArray());
      }
    }
    for (int i = 0; i < keys.length; i++) {
      keys[i] = keys[i] << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    int[] numbers = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      numbers[i] = (int) keys[i];
    }
    return numbers;
  }
}
