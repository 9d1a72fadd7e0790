package org.monge.internal.structure;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Paced;
import org.monge.internal.run.Run;

/**
 * Finds a Monge order of a sum of terms on one or two axes, from its faces alone.
 *
 * <p>The array is Monge in an order just if each face is. A face that is Monge in some order ranks
 * the indices of its two axes, with ties for slices that differ by a constant, and its Monge orders
 * are those that follow both rankings or reverse both. Two rankings of one axis that are not flat
 * can agree in one direction only, which the sign of their covariance tells. So the directions
 * spread from face to face, and each axis is sorted by the sum of its rankings.
 */
@SuppressWarnings("NonApiType") // The data and results of a job must be serializable.
final class FaceOrder implements Job<ArrayList<Problem>, TreeMap<Integer, int[][]>> {
  private static final long serialVersionUID = 1L;

  /** This stands for the rankings of a face that has no Monge order. */
  private static final int[][] NO_ORDER = {};

  private final int tasks;

  private FaceOrder(int tasks) {
    this.tasks = tasks;
  }

  /** Tells whether a problem has faces, and is large enough for them to be worth using. */
  static boolean applies(Problem problem) {
    return problem.shape().axes() > 2
        && (Tiles.isLarge(problem.shape()) || problem.isVast())
        && problem.isPairwise();
  }

  static Problem problemOf(CostSource.PairFace face, Problem whole) {
    return new Problem(CostArray.of(face.matrix()), whole.algebra(), whole.maximize());
  }

  /**
   * Returns an order in which the array is Monge with no tolerance; empty means that there is none.
   */
  static Optional<Order> find(Problem problem, Run run) {
    List<CostSource.PairFace> faces = problem.source().faces().orElseThrow();
    ArrayList<Problem> matrices = new ArrayList<>();
    faces.forEach(face -> matrices.add(problemOf(face, problem)));
    Map<Integer, int[][]> rankings =
        faces.isEmpty()
            ? Map.of()
            : run.reduce("sorting the faces", matrices, new FaceOrder(faces.size()));
    if (rankings.values().stream().anyMatch(ranks -> ranks.length == 0)) {
      return Optional.empty();
    }
    long[][] scores = new long[problem.shape().axes()][];
    Arrays.setAll(scores, k -> new long[problem.shape().size(k)]);
    List<FaceRanking> settled = new ArrayList<>();
    TreeMap<Integer, int[][]> waiting = new TreeMap<>(rankings);
    while (!waiting.isEmpty()) {
      int next =
          waiting.keySet().stream()
              .filter(
                  f ->
                      !isFlat(scores[faces.get(f).first()])
                          || !isFlat(scores[faces.get(f).second()]))
              .findFirst()
              .orElse(waiting.firstKey());
      settle(faces.get(next), Objects.requireNonNull(waiting.remove(next)), scores, settled);
    }
    int[][] order = new int[scores.length][];
    for (int k = 0; k < order.length; k++) {
      long[] score = scores[k];
      order[k] = Ints.range(score.length);
      IntSort.sort(order[k], (a, b) -> Long.compare(score[a], score[b]));
    }
    return settled.stream().allMatch(ranking -> ranking.allows(order[ranking.axis]))
        ? Optional.of(Order.of(order))
        : Optional.empty();
  }

  /** Holds the rank of each index of an axis in one face, and the direction that the face got. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record FaceRanking(int axis, int[] ranks, int sign) {
    boolean allows(int[] order) {
      return IntStream.range(1, order.length)
          .allMatch(i -> sign * (ranks[order[i]] - ranks[order[i - 1]]) >= 0);
    }
  }

  private static boolean isFlat(long[] scores) {
    return Arrays.stream(scores).allMatch(score -> score == scores[0]);
  }

  /**
   * Gives a face the direction that agrees with those before it, and adds its ranks to the scores.
   */
  private static void settle(
      CostSource.PairFace face, int[][] ranks, long[][] scores, List<FaceRanking> settled) {
    int sign = covariance(ranks[0], scores[face.first()]);
    sign = sign != 0 ? sign : covariance(ranks[1], scores[face.second()]);
    sign = sign != 0 ? sign : 1;
    for (FaceRanking ranking :
        List.of(
            new FaceRanking(face.first(), ranks[0], sign),
            new FaceRanking(face.second(), ranks[1], sign))) {
      for (int i = 0; i < ranking.ranks.length; i++) {
        scores[ranking.axis][i] += (long) sign * ranking.ranks[i];
      }
      settled.add(ranking);
    }
  }

  /** Returns the sign of the covariance, exactly. */
  private static int covariance(int[] ranks, long[] scores) {
    BigInteger products = BigInteger.ZERO;
    BigInteger rankSum = BigInteger.ZERO;
    BigInteger scoreSum = BigInteger.ZERO;
    for (int i = 0; i < ranks.length; i++) {
      BigInteger rank = BigInteger.valueOf(ranks[i]);
      products = products.add(rank.multiply(BigInteger.valueOf(scores[i])));
      rankSum = rankSum.add(rank);
      scoreSum = scoreSum.add(BigInteger.valueOf(scores[i]));
    }
    return products
        .multiply(BigInteger.valueOf(ranks.length))
        .compareTo(rankSum.multiply(scoreSum));
  }

  @Override
  public int tasks() {
    return tasks;
  }

  /** Ranks the rows and the columns of one face. A face whose minors are all 0 has no say. */
  @Override
  public TreeMap<Integer, int[][]> run(ArrayList<Problem> matrices, int task, Budget budget) {
    Problem given = matrices.get(task);
    Exchange exchange =
        new Exchange(
            Tiles.isLarge(given.shape())
                ? given
                : given.on(Paced.of(given.source(), budget).stored()));
    View sorted = new SortedOrder(exchange, Run.inline(budget)).find(View.of(given.shape()));
    int[][] ranks =
        sorted == null
            ? NO_ORDER
            : new int[][] {ranks(exchange, sorted, 0), ranks(exchange, sorted, 1)};
    boolean flat = sorted != null && Arrays.stream(ranks[0]).allMatch(rank -> rank == 0);
    return new TreeMap<>(flat ? Map.of() : Map.of(task, ranks));
  }

  /** In a Monge order, two neighbouring slices tie just if the minor on their ends is 0. */
  private static int[] ranks(Exchange exchange, View sorted, int axis) {
    long[] slices = sorted.steps(axis);
    long first = sorted.steps(1 - axis)[0];
    long last = sorted.steps(1 - axis)[sorted.size(1 - axis) - 1];
    int[] ranks = new int[slices.length];
    for (int i = 1, rank = 0; i < slices.length; i++) {
      long a = slices[i - 1];
      rank +=
          exchange.compareFinite(a + first, slices[i] + last, a + last, slices[i] + first) == 0
              ? 0
              : 1;
      ranks[sorted.index(axis, i)] = rank;
    }
    return ranks;
  }

  @Override
  public TreeMap<Integer, int[][]> merge(TreeMap<Integer, int[][]> a, TreeMap<Integer, int[][]> b) {
    a.putAll(b);
    return a;
  }

  @Override
  public boolean endsJob(TreeMap<Integer, int[][]> rankings) {
    return rankings.values().stream().anyMatch(ranks -> ranks.length == 0);
  }
}
