package org.monge.internal.format.io;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Storage;
import org.monge.internal.run.file.SpoolFile;

/**
 * Deals out the share of the heap that one reading may fill, and makes the spools for what outgrows
 * it. Amounts are in words of 8 bytes.
 */
public final class Spooler {
  /** So many words are never worth a file. A spool is also written in pieces of this size. */
  private static final int FEW_WORDS = 1 << 12;

  private final @Nullable String place;
  private final long share;
  private long taken;

  private Spooler(@Nullable String place, long share) {
    this.place = place;
    this.share = share;
  }

  /**
   * Returns a spooler with a quarter of the heap, or with one tile where tests have set its size.
   *
   * @param place the directory for spools; null or a remote URI stands for the temporary one
   */
  public static Spooler in(@Nullable String place) {
    boolean forced = System.getProperty(Tiles.PROPERTY) != null;
    long quarter = Runtime.getRuntime().maxMemory() / 4 / Long.BYTES;
    return new Spooler(place, forced ? Tiles.cells() : Math.min(quarter, Limits.CELLS));
  }

  /** Returns a spooler that leaves in the heap all that an array can hold. */
  public static Spooler never() {
    return new Spooler(null, Limits.CELLS);
  }

  /** Tells whether so many more words may be kept in the heap. */
  public boolean holds(long words) {
    return words <= share - taken;
  }

  /** Makes an empty spool. */
  public SpoolFile newFile() {
    boolean local = place != null && !Storage.isRemote(place);
    String directory = local ? place : System.getProperty("java.io.tmpdir");
    try {
      return new SpoolFile(LocalStorage.path(Objects.requireNonNull(directory)));
    } catch (IOException e) {
      throw SpoolFile.refusal(String.valueOf(directory), Storage.reason(e));
    }
  }

  int fewWords() {
    return (int) Math.min(FEW_WORDS, share);
  }

  /** Lets a buffer grow or shrink to a new length, or returns false if it must go to a spool. */
  boolean resize(long from, long to) {
    boolean allowed = to <= fewWords() || holds(to - from);
    taken += allowed ? to - from : 0;
    return allowed;
  }
}
