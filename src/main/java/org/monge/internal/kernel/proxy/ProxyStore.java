package org.monge.internal.kernel.proxy;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Ints;
import org.monge.internal.array.Runs;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.kernel.lanes.Lane;
import org.monge.internal.kernel.lanes.Lanes;
import org.monge.internal.run.Holding;
import org.monge.internal.run.Paced;
import org.monge.internal.run.Run;

/**
 * Gives the proxies of a problem to many threads. Those of a small array lie in a table. Those of a
 * large one are encoded as they are read, and get a table only if they are read again and again and
 * fit a small share of the heap. The values are the same either way.
 */
final class ProxyStore implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Once a JVM has encoded this many times the cells, a table would have been cheaper. */
  private static final int PASSES_BEFORE_TABLE = 3;

  private static final int CELLS_TO_A_PART = 1 << 19;
  private static final int[] ONLY_FIRST = {0};

  private final Shape shape;
  private final @Nullable RowEncoder encoder;

  /** This has no cells where there is an encoder. */
  private final ProxyTable table;

  private transient Lanes lanes;
  private transient Lane pattern;

  /** A thread may see this late, but never half filled, as a lane's array is a final field. */
  private transient @Nullable Lane held;

  @SuppressWarnings("ThreadLocalUsage") // A reader belongs to one thread and to this store.
  private transient ThreadLocal<ProxyReader> readers;

  private transient AtomicLong encoded;

  /** This is the table while it is being filled, with the parts that are taken and those done. */
  private transient @Nullable ProxyTable growing;

  private transient int partsTaken;
  private transient int partsDone;

  /** Holds what one thread needs to encode rows. */
  private static final class ProxyReader {
    final CostSource.Reader reader;
    long[] words = new long[1];
    long uncounted;
    @Nullable Lane twoRows;
    int[] allColumns = {};

    ProxyReader(CostSource.Reader reader) {
      this.reader = reader;
    }
  }

  ProxyStore(Problem problem, Run run, Lanes lanes) {
    this.shape = problem.shape();
    RowEncoder rows = Tiles.isLarge(shape) ? RowEncoder.of(problem, run) : null;
    int bytes = ProxyTable.bytesPerCell(problem);
    this.encoder = rows != null && rows.coarse && Holding.fits(shape, bytes) ? null : rows;
    if (encoder == null) {
      Holding.announce("Searching costs of this kind", shape, bytes, run.progress());
    }
    this.table =
        encoder == null
            ? ProxyTable.of(problem.on(Paced.of(problem.source(), run.budget())), run.budget())
            : new ProxyTable(encoder.proxy, 0);
    start(lanes);
  }

  private void start(Lanes chosen) {
    lanes = chosen;
    pattern = table.lane(chosen);
    held = encoder == null ? pattern : null;
    readers = new ThreadLocal<>();
    encoded = new AtomicLong();
  }

  Proxy proxy() {
    return table.proxy();
  }

  Lane pattern() {
    return pattern;
  }

  boolean isVector() {
    return lanes.isVector();
  }

  int rowAxis() {
    return encoder == null ? shape.axes() - 1 : encoder.source.rowAxis();
  }

  long value(long cell) {
    Lane whole = held;
    return whole != null ? whole.get((int) cell) : encode(cell, 1, ONLY_FIRST, 1)[0];
  }

  void gather(long base, long stride, int[] indices, int count, Lane into, int at) {
    Lane whole = held;
    if (whole == null) {
      into.load(at, encode(base, stride, indices, count), count);
    } else if (encoder != null
        && stride == 1
        && count == indices.length
        && count > Math.max(64, width() / 4)) {
      // A row that is not in the cache comes far sooner in its own order than in a shuffled one.
      Lane row = twoRows(reader());
      row.copy(whole, (int) base, width());
      into.gather(at, row, 0, indices);
    } else if (stride == 1 && count == indices.length) {
      into.gather(at, whole, (int) base, indices);
    } else {
      for (int i = 0; i < count; i++) {
        into.set(at + i, whole.get((int) (base + indices[i] * stride)));
      }
    }
  }

  long maxRise(long row, long otherRow, Lane limits) {
    Lane whole = held;
    int width = limits.length();
    if (whole != null) {
      return whole.maxRiseBelow((int) row, (int) otherRow, limits, width);
    }
    ProxyReader own = reader();
    Lane rows = twoRows(own);
    gather(row, 1, own.allColumns, width, rows, 0);
    gather(otherRow, 1, own.allColumns, width, rows, width);
    return rows.maxRiseBelow(0, width, limits, width);
  }

  private int width() {
    return shape.size(shape.axes() - 1);
  }

  private Lane twoRows(ProxyReader own) {
    Lane rows = own.twoRows;
    if (rows == null) {
      rows = pattern.filled(2 * width(), 0);
      own.twoRows = rows;
      own.allColumns = Ints.range(width());
    }
    return rows;
  }

  private ProxyReader reader() {
    ProxyReader own = readers.get();
    if (own == null) {
      own = new ProxyReader(Objects.requireNonNull(encoder).source.open());
      readers.set(own);
    }
    return own;
  }

  private long[] encode(long base, long stride, int[] indices, int count) {
    ProxyReader own = reader();
    // A read of a few cells costs as much as a longer one.
    own.uncounted += count + 16;
    if (own.uncounted > 1 << 16) {
      count(own.uncounted);
      own.uncounted = 0;
    }
    own.words = own.words.length < count ? new long[count] : own.words;
    own.reader.gather(base, stride, indices, count, own.words);
    Objects.requireNonNull(encoder).encode(own.reader, base, stride, indices, count, own.words);
    return own.words;
  }

  /** Past the mark, each call fills one part of the table, so no reader is held up for long. */
  private void count(long cells) {
    long all = shape.cellCount();
    if (encoded.addAndGet(cells) / PASSES_BEFORE_TABLE < all
        || all > Tiles.heldCells()
        || all * proxy().bytes() > Runtime.getRuntime().maxMemory() / 8) {
      return;
    }
    int parts = (int) (all / CELLS_TO_A_PART) + 1;
    ProxyTable whole;
    int part;
    synchronized (this) {
      if (partsTaken == parts) {
        return;
      }
      whole = growing == null ? new ProxyTable(proxy(), (int) all) : growing;
      growing = whole;
      part = partsTaken++;
    }
    fill(whole.lane(Lanes.SCALAR), Objects.requireNonNull(encoder), part, parts);
    synchronized (this) {
      held = ++partsDone == parts ? whole.lane(lanes) : null;
    }
  }

  private static void fill(Lane lane, RowEncoder rows, int part, int parts) {
    CostSource.Reader reader = rows.source.open();
    int[] ascending = Ints.range(Runs.LONGEST);
    new Runs(rows.source)
        .forEach(
            part,
            parts,
            (first, stride, count, words) -> {
              rows.encode(reader, first, stride, ascending, count, words);
              for (int i = 0; i < count; i++) {
                lane.set((int) (first + i * stride), words[i]);
              }
            });
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    start(Lanes.forShape(shape));
  }
}
