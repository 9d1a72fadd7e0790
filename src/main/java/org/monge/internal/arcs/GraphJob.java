package org.monge.internal.arcs;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.monge.internal.kernel.proxy.Costs;
import org.monge.internal.run.Budget;

/**
 * Builds the paper's graph. It cuts a {@link Space} into equal ranges, has each task emit the
 * labelled arcs of its range, and reduces them to {@link Counts}.
 */
public final class GraphJob implements PlannedJob<Counts> {
  private static final long serialVersionUID = 1L;

  private final Space space;
  private final BigInteger size;
  private final Rule rule;
  private final long peeled;
  private final int tasks;
  private final @Nullable ArcFiles files;

  private GraphJob(Space space, Rule rule, long peeled, int pieces, @Nullable ArcFiles files) {
    this.space = space;
    this.size = space.size();
    this.rule = rule;
    this.peeled = peeled;
    this.tasks = size.min(BigInteger.valueOf(pieces)).max(BigInteger.ONE).intValueExact();
    this.files = files;
  }

  /** Counts every arc, and writes them too if files are given. */
  public static GraphJob whole(Space space, Rule rule, int pieces, @Nullable ArcFiles files) {
    return new GraphJob(space, rule, -1, pieces, files);
  }

  /** Counts the arcs whose labels die with a peeled cell, in a space that still has it alive. */
  public static GraphJob dying(Space space, long peeled, int pieces) {
    return new GraphJob(space, Rule.CORRECTED, peeled, pieces, null);
  }

  @Override
  public String identity() {
    return "graph 1 " + space.identity() + " " + rule + " " + peeled + " " + tasks;
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public Counts run(Costs costs, int task, Budget budget) {
    Counts.Tally tally = new Counts.Tally(rule, costs.shape().cells());
    RangeScan.Sink count =
        (pivot, covering, labels, start, step) -> tally.add(pivot, covering, labels);
    Consumer<RangeScan.Sink> scan =
        sink ->
            new RangeScan(costs, space, rule, peeled, budget, sink)
                .scan(boundary(task), boundary(task + 1));
    if (files == null) {
      scan.accept(count);
    } else {
      files.write(
          task,
          text -> {
            ArcWriter writer = new ArcWriter(text, costs, space, rule, budget);
            scan.accept(
                (pivot, covering, labels, start, step) -> {
                  count.accept(pivot, covering, labels, start, step);
                  writer.write(pivot, covering, start, step);
                });
          });
    }
    return tally.counts();
  }

  /**
   * Under the printed rule a range may have arcs into every cell, and else only into its own
   * pivots.
   */
  @Override
  public long resultBytes() {
    return rule == Rule.CORRECTED ? 0 : (long) (Integer.BYTES + Long.BYTES) * space.cells();
  }

  private BigInteger boundary(int task) {
    return size.multiply(BigInteger.valueOf(task)).divide(BigInteger.valueOf(tasks));
  }

  @Override
  public Counts merge(Counts a, Counts b) {
    return a.plus(b);
  }

  /** A checkpoint holds the number of labels, and then each cell followed by its arcs. */
  @Override
  public long[] toCheckpoint(Counts counts) {
    LongStream.Builder saved = LongStream.builder().add(counts.labels());
    for (int i = 0; i < counts.cells().length; i++) {
      saved.add(counts.cells()[i]).add(counts.arcs()[i]);
    }
    return saved.build().toArray();
  }

  @Override
  public Counts fromCheckpoint(long[] saved) {
    Counts counts = new Counts(saved[0], new int[saved.length / 2], new long[saved.length / 2]);
    Arrays.setAll(counts.cells(), i -> (int) saved[2 * i + 1]);
    Arrays.setAll(counts.arcs(), i -> saved[2 * i + 2]);
    return counts;
  }
}
