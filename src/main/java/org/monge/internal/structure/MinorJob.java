package org.monge.internal.structure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Exchange;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Paced;
import org.monge.internal.run.Run;
import org.monge.run.Progress;

/**
 * Tests the adjacent minors of a large array whose algebra cancels. The reordered array is cut into
 * tiles that share their borders, and a task tests one tile at a time. Of a sum over pairs of axes,
 * only the faces are tested, as every minor of the array is one of theirs.
 */
@SuppressWarnings("NonApiType") // The data of a job must be serializable, which List is not.
final class MinorJob implements Job<ArrayList<Problem>, Long> {
  private static final long serialVersionUID = 1L;
  private static final long NONE = Long.MAX_VALUE;

  private final Tiling[] tilings;

  /** For each tiling, this is the number of its first tile, and one more entry ends the list. */
  private final long[] starts;

  private final int tasks;

  /** Cuts the lists of indices into pieces of some lengths, each starting where the last ended. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Tiling(int[][] indices, int[] sides) implements Serializable {
    /** The rows stay whole for as long as any other axis can be cut. */
    static Tiling of(int[][] indices, int rowAxis) {
      int[] sides = Arrays.stream(indices).mapToInt(axis -> axis.length).toArray();
      while (Arrays.stream(sides).asDoubleStream().reduce(1, (a, b) -> a * b)
          > Tiles.workingCells()) {
        int cut = rowAxis;
        for (int k = 0; k < sides.length; k++) {
          boolean longer =
              cut == rowAxis ? sides[k] > 8 || sides[k] >= sides[cut] : sides[k] > sides[cut];
          cut = k != rowAxis && longer ? k : cut;
        }
        if (sides[cut] <= 2) {
          break;
        }
        sides[cut] = sides[cut] / 2 + 1;
      }
      return new Tiling(indices, sides);
    }

    int pieces(int axis) {
      return sides[axis] == 1 ? 1 : (indices[axis].length - 2) / (sides[axis] - 1) + 1;
    }

    long count() {
      return IntStream.range(0, sides.length)
          .mapToLong(this::pieces)
          .reduce(1, Math::multiplyExact);
    }

    int[][] tile(long number) {
      int[][] tile = new int[sides.length][];
      for (int k = sides.length - 1; k >= 0; k--) {
        int from = (int) (number % pieces(k)) * (sides[k] - 1);
        tile[k] =
            Arrays.copyOfRange(
                indices[k], from, from + Math.min(sides[k], indices[k].length - from));
        number /= pieces(k);
      }
      return tile;
    }
  }

  private MinorJob(List<Tiling> parts, long cells) {
    this.tilings = parts.toArray(new Tiling[0]);
    this.starts = new long[tilings.length + 1];
    for (int i = 0; i < tilings.length; i++) {
      starts[i + 1] = starts[i] + tilings[i].count();
    }
    this.tasks =
        (int) Math.min(starts[tilings.length], Math.max(tilings.length, Tiles.tasks(cells)));
  }

  /**
   * Finds the first tile that holds a minor which fails with no tolerance.
   *
   * @param indices the indices of each axis, in their order
   * @return the indices of that tile, or null if there is none
   */
  static int @Nullable [][] failingTile(Problem problem, int[][] indices, Run run) {
    List<CostSource.PairFace> faces =
        FaceOrder.applies(problem) ? problem.source().faces().orElseThrow() : null;
    ArrayList<Problem> parts = new ArrayList<>();
    List<Tiling> tilings = new ArrayList<>();
    if (faces == null) {
      parts.add(problem);
      tilings.add(Tiling.of(indices, Math.min(problem.source().rowAxis(), indices.length - 1)));
    } else {
      for (CostSource.PairFace face : faces) {
        parts.add(FaceOrder.problemOf(face, problem));
        tilings.add(Tiling.of(new int[][] {indices[face.first()], indices[face.second()]}, 1));
      }
    }
    MinorJob job =
        new MinorJob(tilings, parts.stream().mapToLong(part -> part.shape().cellCount()).sum());
    long failing = parts.isEmpty() ? NONE : run.reduce("testing for a Monge order", parts, job);
    if (failing == NONE) {
      return null;
    }
    int part = Tiles.partOf(job.starts, failing);
    int[][] tile = job.tilings[part].tile(failing - job.starts[part]);
    if (faces == null) {
      return tile;
    }
    int[][] whole = Arrays.stream(indices).map(axis -> new int[] {axis[0]}).toArray(int[][]::new);
    whole[faces.get(part).first()] = tile[0];
    whole[faces.get(part).second()] = tile[1];
    return whole;
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public Long run(ArrayList<Problem> parts, int task, Budget budget) {
    long end = Tiles.start(starts[tilings.length], task + 1, tasks);
    for (long number = Tiles.start(starts[tilings.length], task, tasks); number < end; number++) {
      int part = Tiles.partOf(starts, number);
      if (!holds(parts.get(part), tilings[part].tile(number - starts[part]), budget)) {
        return number;
      }
    }
    return NONE;
  }

  /**
   * Rows of words are read once each. Any other tile is read cell by cell, so it is copied first.
   */
  private static boolean holds(Problem problem, int[][] tile, Budget budget) {
    boolean byRows = RecentRows.serve(problem) && problem.source().rowAxis() == tile.length - 1;
    Problem read =
        byRows ? problem : problem.on(Paced.of(problem.source().select(tile), budget).stored());
    View view = byRows ? View.of(problem.shape(), tile) : View.of(read.shape());
    return new MongeCheck(new Exchange(read), budget, Progress.NONE).adjacentMinorsHold(view);
  }

  @Override
  public Long merge(Long a, Long b) {
    return Math.min(a, b);
  }

  @Override
  public boolean endsJob(Long tile) {
    return tile != NONE;
  }
}
