package org.monge.internal.generate;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.run.Dice;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Storage;

/**
 * Holds the negated running sums of random digits. A cell depends on all cells before it, so none
 * can be computed alone. The first reader works out all of them: in the heap if they are few
 * enough, and otherwise in a temporary file that is mapped into memory.
 */
final class RunningSums implements Layer {
  private static final int PAGE_BITS = 22;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Shape shape;
  private final Dice dice;
  private final boolean held;
  private volatile LongBuffer @Nullable [] sums;

  /**
   * Throws {@link BadInputException} if the sums fit neither the given bytes of heap nor the disk.
   */
  RunningSums(Shape shape, Dice dice, long heapBytes) {
    this.shape = shape;
    this.dice = dice;
    this.held = Long.BYTES * shape.cellCount() <= heapBytes;
    long free = held ? Long.MAX_VALUE : directory().toFile().getUsableSpace();
    if (Long.BYTES * shape.cellCount() > free) {
      throw refusal("it has " + (free >> 20) + " MiB free");
    }
  }

  private static Path directory() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(
        "the family monge must keep all its cells, and "
            + shape
            + " needs "
            + ((Long.BYTES * shape.cellCount()) >> 20)
            + " MiB in "
            + directory()
            + ": "
            + cause
            + "; set java.io.tmpdir to another directory, or take noisy-monge, which keeps none");
  }

  @Override
  public void fill(RowIndices row, int count, long[] words) {
    LongBuffer[] known = sums;
    LongBuffer[] pages = known == null ? workOut() : known;
    for (int t = 0; t < count; t++) {
      long cell = row.number((int) words[t]);
      words[t] = page(pages, cell).get(place(cell));
    }
  }

  private synchronized LongBuffer[] workOut() {
    LongBuffer[] pages = sums;
    if (pages == null) {
      pages = new LongBuffer[(int) ((shape.cellCount() - 1) >> PAGE_BITS) + 1];
      if (held) {
        Arrays.setAll(pages, page -> LongBuffer.allocate(length(page)));
      } else {
        map(pages);
      }
      sum(pages, 0, 0);
      sums = pages;
    }
    return pages;
  }

  private int length(int page) {
    return (int) Math.min(PAGE, shape.cellCount() - (long) page * PAGE);
  }

  /** The file loses its name at once, and its space is freed with the mapping or the process. */
  private void map(LongBuffer[] pages) {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile(directory(), "monge-", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      for (int page = 0; page < pages.length; page++) {
        pages[page] =
            file.map(
                    FileChannel.MapMode.READ_WRITE,
                    (long) page * PAGE * Long.BYTES,
                    (long) length(page) * Long.BYTES)
                .order(ByteOrder.nativeOrder())
                .asLongBuffer();
      }
    } catch (ClosedByInterruptException e) {
      throw new OutOfBudget();
    } catch (IOException e) {
      throw refusal(Storage.reason(e));
    }
  }

  /** Fills the block that starts at a cell with the sums along an axis and all later ones. */
  private void sum(LongBuffer[] pages, int axis, long start) {
    long stride = shape.longStride(axis);
    long end = start + stride * shape.size(axis);
    if (axis == shape.axes() - 1) {
      long total = 0;
      for (long cell = start; cell < end; cell++) {
        total -= dice.peek(cell, 10);
        page(pages, cell).put(place(cell), total);
      }
      return;
    }
    for (long slice = start; slice < end; slice += stride) {
      sum(pages, axis + 1, slice);
      if (slice > start) {
        addPrevious(pages, slice, stride);
      }
    }
  }

  /** Adds to a slice the one before it, in pieces within which neither crosses a page. */
  private static void addPrevious(LongBuffer[] pages, long slice, long stride) {
    long cell = slice;
    while (cell < slice + stride) {
      LongBuffer into = page(pages, cell);
      LongBuffer previous = page(pages, cell - stride);
      int to = place(cell);
      int from = place(cell - stride);
      int count = (int) Math.min(slice + stride - cell, PAGE - Math.max(to, from));
      for (int i = 0; i < count; i++) {
        into.put(to + i, into.get(to + i) + previous.get(from + i));
      }
      cell += count;
    }
  }

  private static LongBuffer page(LongBuffer[] pages, long cell) {
    return pages[(int) (cell >> PAGE_BITS)];
  }

  private static int place(long cell) {
    return (int) cell & (PAGE - 1);
  }
}
