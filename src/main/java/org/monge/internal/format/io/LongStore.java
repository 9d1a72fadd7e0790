package org.monge.internal.format.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.file.MappedFile;
import org.monge.internal.run.file.PagedFile;
import org.monge.internal.run.file.SpoolFile;

/** Is a growing list of longs. It starts in the heap, and moves to a spool when it outgrows it. */
public final class LongStore {
  private static final int PAGE_SHIFT = MappedFile.PAGE_BITS - 3;
  private static final long PAGE_MASK = (1L << PAGE_SHIFT) - 1;
  private static final long[] NONE = {};

  private final Spooler spooler;

  /** This holds all the longs, or with a spool those that are not written yet. */
  private long[] held = NONE;

  private int count;
  private @Nullable SpoolFile spool;
  private long written;
  private ByteBuffer @Nullable [] pages;

  public LongStore(Spooler spooler) {
    this.spooler = spooler;
  }

  /** Returns a store of one value, repeated. */
  public static LongStore filled(Spooler spooler, int size, long value) {
    LongStore store = new LongStore(spooler);
    if (spooler.resize(0, size)) {
      store.held = new long[size];
      store.count = size;
      Arrays.fill(store.held, value);
      return store;
    }
    store.moveToSpool().requireRoom((long) size * Long.BYTES);
    for (int i = 0; i < size; i++) {
      store.add(value);
    }
    return store;
  }

  public long size() {
    return written + count;
  }

  public void add(long value) {
    if (count == held.length) {
      makeRoom();
    }
    held[count++] = value;
  }

  public long get(long index) {
    return spool == null ? held[(int) index] : page(index).getLong(offset(index));
  }

  public void set(long index, long value) {
    if (spool == null) {
      held[(int) index] = value;
    } else {
      page(index).putLong(offset(index), value);
    }
  }

  public void replaceAll(LongUnaryOperator change) {
    for (long i = 0, size = size(); i < size; i++) {
      set(i, change.applyAsLong(get(i)));
    }
  }

  /** Returns the longs from a position on, in an array that may be the store's own. */
  public long[] toArray(int from) {
    if (spool == null) {
      return from == 0 && count == held.length ? held : Arrays.copyOfRange(held, from, count);
    }
    long[] copy = new long[Math.toIntExact(size() - from)];
    Arrays.setAll(copy, i -> get(from + (long) i));
    return copy;
  }

  /** Ends the writing, and returns the spool, or nothing if the longs are in the heap. */
  public Optional<PagedFile> finish() {
    if (spool == null) {
      return Optional.empty();
    }
    flush(spool);
    return Optional.of(spool.finish());
  }

  /** Empties the store, and gives back its part of the heap or the disk. */
  public void clear() {
    if (spool != null) {
      spool.close();
    }
    spooler.resize(held.length, 0);
    held = NONE;
    count = 0;
    written = 0;
    spool = null;
    pages = null;
  }

  private void makeRoom() {
    long grown = count + (count >> 1) + 16L;
    if (spool != null) {
      flush(spool);
    } else if (spooler.resize(count, grown)) {
      held = Arrays.copyOf(held, (int) grown);
    } else {
      moveToSpool();
    }
  }

  private SpoolFile moveToSpool() {
    SpoolFile file = spooler.newFile();
    flush(file);
    spooler.resize(held.length, spooler.fewWords());
    held = new long[spooler.fewWords()];
    spool = file;
    return file;
  }

  private void flush(SpoolFile file) {
    int piece = Math.min(count, 1 << 15);
    ByteBuffer bytes = ByteBuffer.allocate(piece * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < count; at += piece) {
      int length = Math.min(piece, count - at);
      bytes.asLongBuffer().put(held, at, length);
      file.append(bytes.array(), length * Long.BYTES);
    }
    written += count;
    count = 0;
    pages = null;
  }

  private ByteBuffer page(long index) {
    if (pages == null || count > 0) {
      SpoolFile file = Objects.requireNonNull(spool);
      flush(file);
      pages = file.edit();
    }
    return pages[(int) (index >> PAGE_SHIFT)];
  }

  private static int offset(long index) {
    return (int) (index & PAGE_MASK) * Long.BYTES;
  }
}
