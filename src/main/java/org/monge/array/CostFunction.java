package org.monge.array;

import java.io.Serializable;

/**
 * Gives the cost of a cell from its indices, for {@link CostArray#of(Shape, CostFunction)}.
 *
 * <p>It is called many times for a cell, from many threads and on Spark's executors, and must
 * always give the same cost.
 */
@FunctionalInterface
public interface CostFunction extends Serializable {
  /**
   * {@return the cost of a cell} {@link Long#MAX_VALUE} stands for {@code inf}. Its negative and
   * {@link Long#MIN_VALUE} stand for {@code -inf}.
   *
   * @param indices one for each axis; the array is used again, so do not keep it
   */
  long cost(int[] indices);
}
