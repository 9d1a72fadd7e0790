package org.monge.internal.arcs;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import org.monge.array.Order;
import org.monge.array.Shape;
import org.monge.internal.array.Ints;
import org.monge.internal.kernel.Splits;

/**
 * Numbers all (tuple, covering, completion) triples: by pivot, then q, then split, then the
 * covering's indices, then the completion. It is held in big integers, as it soon passes 2⁶³.
 */
public final class Space implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] alive;
  private final int[][] pivots;

  /**
   * Numbers the triples of some pivots.
   *
   * @param alive the indices that coverings may use, for each axis
   * @param pivots those among them whose cells are pivots
   */
  public Space(int[][] alive, int[][] pivots) {
    this.alive = alive;
    this.pivots = pivots;
  }

  /** Returns the space of a whole array. */
  public static Space of(Shape shape) {
    int[][] all = Ints.permutations(Order.identity(shape));
    return new Space(all, all);
  }

  int[] alive(int axis) {
    return alive[axis];
  }

  /** Returns how many cells are alive. */
  long cells() {
    return Arrays.stream(alive).mapToLong(indices -> indices.length).reduce(1, (a, b) -> a * b);
  }

  /** Returns the most tuples that a covering can have. */
  int mostTuples() {
    return Math.min(alive.length, Arrays.stream(alive).mapToInt(a -> a.length).min().orElseThrow());
  }

  /** Returns the pivot with a number. */
  long pivot(Shape shape, int number) {
    long cell = 0;
    for (int k = pivots.length - 1; k >= 0; k--) {
      cell += pivots[k][number % pivots[k].length] * shape.longStride(k);
      number /= pivots[k].length;
    }
    return cell;
  }

  /** Counts the coverings of one pivot with one split into q blocks. */
  BigInteger coverings(int q) {
    BigInteger count = BigInteger.ONE;
    for (int[] indices : alive) {
      count = count.multiply(falling(indices.length - 1, q - 1));
    }
    return count;
  }

  /** Counts the completions of one covering, which are (q−1)!^(d−1). */
  BigInteger completions(int q) {
    return falling(q - 1, q - 1).pow(alive.length - 1);
  }

  /** Counts the triples of one pivot. */
  BigInteger perPivot() {
    BigInteger count = BigInteger.ZERO;
    for (int q = 2; q <= mostTuples(); q++) {
      BigInteger splits = BigInteger.valueOf(Splits.of(alive.length, q).size());
      count = count.add(splits.multiply(coverings(q)).multiply(completions(q)));
    }
    return count;
  }

  /** Returns the number of triples. */
  public BigInteger size() {
    BigInteger size = perPivot();
    for (int[] indices : pivots) {
      size = size.multiply(BigInteger.valueOf(indices.length));
    }
    return size;
  }

  String identity() {
    return Arrays.deepHashCode(alive) + " " + Arrays.deepHashCode(pivots);
  }

  private static BigInteger falling(int n, int factors) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < factors; i++) {
      product = product.multiply(BigInteger.valueOf(n - i));
    }
    return product;
  }
}
