package org.monge.internal.kernel.proxy;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.Completions;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.run.PastLimit;
import org.monge.internal.run.Run;

/**
 * Holds a problem made ready for the kernel. It decides single inequalities exactly: on the {@link
 * Proxy} where that is enough, and otherwise in the problem's own arithmetic. Cells are row-major
 * numbers.
 */
public final class Costs implements Completions.Inequality, Serializable {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final ProxyStore store;
  private final Proxy proxy;

  /**
   * This is null where the proxy decides everything, so that a table of them is broadcast alone.
   */
  private final @Nullable Problem exact;

  private transient Lane lane;

  /**
   * Finished tasks give their room back here. Fresh pages for each would cost more than its copy.
   */
  private transient Deque<Lane> spares = new ArrayDeque<>();

  /** Throws {@link PastLimit} if the proxies need a table, and that does not fit. */
  public Costs(Problem problem, Run run) {
    this(problem, run, Lanes.forShape(problem.shape()));
  }

  public Costs(Problem problem, Run run, Lanes lanes) {
    this.shape = problem.shape();
    this.store = new ProxyStore(problem, run, lanes);
    this.proxy = store.proxy();
    this.exact = proxy.error() == 0 ? null : problem;
    this.lane = store.pattern();
  }

  /** Returns the axis along which cells are read most quickly. */
  public int rowAxis() {
    return store.rowAxis();
  }

  public Shape shape() {
    return shape;
  }

  /** Tells whether the loops use the Vector API. */
  public boolean isVector() {
    return store.isVector();
  }

  /** Returns the width of a proxy value. */
  public int bits() {
    return Byte.SIZE * proxy.bytes();
  }

  /**
   * Tells whether any cell is a product's zero, or is forbidden in an algebra other than
   * bottleneck.
   */
  public boolean hasAbsorbing() {
    return proxy.absorbing();
  }

  /**
   * Returns a cell's proxy for heuristics, with absorbing values pulled in to the range of the
   * others.
   */
  public double level(long cell) {
    long value = value(cell);
    return proxy.absorbing()
        ? Math.max(0, Math.min(value, Math.abs(proxy.zero()) / shape.axes()))
        : value;
  }

  public long value(long cell) {
    return store.value(cell);
  }

  /** Copies the proxies of the cells base + indices[i] · stride, on one line, into a lane. */
  public void gather(long base, long stride, int[] indices, int count, Lane into, int at) {
    store.gather(base, stride, indices, count, into, at);
  }

  /** Returns the most that one row rises above another, where that lies below the limits. */
  public long maxRise(long row, long otherRow, Lane limits) {
    return store.maxRise(row, otherRow, limits);
  }

  /** Returns a lane of the proxies' kind, for their arithmetic and to make others like it. */
  public Lane lane() {
    return lane;
  }

  /** Returns a lane of at least this length, with any content. */
  public Lane borrow(int length) {
    Lane spare;
    synchronized (this) {
      spare = spares.poll();
    }
    return spare != null && spare.length() >= length ? spare : lane.filled(length, 0);
  }

  public synchronized void giveBack(Lane spare) {
    spares.push(spare);
  }

  public Proxy proxy() {
    return proxy;
  }

  /** Returns what a bound must add to the pivot's side, for rounding and less the tolerance. */
  public long margin() {
    return proxy.error() - proxy.allowance();
  }

  /** Returns a proxy as it counts in a covering, where a forbidden tuple rules out a violation. */
  public long asTuple(long value) {
    return value == proxy.forbidden() ? proxy.closed() : value;
  }

  /** Tells whether the left cells are worse than as many right cells by more than the tolerance. */
  @Override
  public boolean exceeds(long[] left, long[] right) {
    return isWorse(left, right, true);
  }

  /** Tells whether cells a and b are worse than x and y by more than the tolerance. */
  public boolean exceeds(long a, long b, long x, long y) {
    int sign = judge(value(a), value(b), value(x), value(y));
    return sign == 0 ? isWorse(new long[] {a, b}, new long[] {x, y}, true) : sign > 0;
  }

  /**
   * Does the same from their proxies alone. Returns 1 for yes, -1 for no, and 0 if it cannot tell.
   */
  public int judge(long a, long b, long x, long y) {
    if (proxy.absorbing() && (absorbs(a) || absorbs(b) || absorbs(x) || absorbs(y))) {
      return 0;
    }
    long excess = lane.plus(a, b) - lane.plus(x, y) - proxy.allowance();
    return excess > proxy.error() ? 1 : excess <= -proxy.error() ? -1 : 0;
  }

  private boolean absorbs(long value) {
    return value == proxy.forbidden() || value == proxy.zero();
  }

  /** Tells whether the left cells are worse than as many right cells, however slightly. */
  public boolean isWorse(long[] left, long[] right) {
    return isWorse(left, right, false);
  }

  private boolean isWorse(long[] left, long[] right, boolean tolerant) {
    if (proxy.absorbing()) {
      if (holds(right, proxy.forbidden())) {
        return false;
      }
      if (holds(left, proxy.forbidden())) {
        return true;
      }
      if (holds(left, proxy.zero()) && holds(right, proxy.zero())) {
        return false;
      }
    }
    long excess = total(left) - total(right) - (tolerant ? proxy.allowance() : 0);
    if (exact == null || excess > proxy.error() || excess <= -proxy.error()) {
      return excess > 0;
    }
    Cost a = exact.total(left);
    Cost b = exact.total(right);
    return tolerant ? exact.exceeds(a, b) : exact.compare(a, b) > 0;
  }

  private boolean holds(long[] cells, long value) {
    for (long cell : cells) {
      if (value(cell) == value) {
        return true;
      }
    }
    return false;
  }

  /** Combines the proxies of some cells. */
  public long total(long[] cells) {
    long total = 0;
    for (long cell : cells) {
      total = lane.plus(total, value(cell));
    }
    return total;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    spares = new ArrayDeque<>();
    lane = store.pattern();
  }
}
