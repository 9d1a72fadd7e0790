package org.monge.internal.run.file;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.monge.array.BadInputException;

/** Gives the bytes of a file by pages, to many threads. It may be sent to tasks. */
public interface PagedFile extends Serializable {
  /** A page also holds this many bytes of the next, so that no number is cut in two. */
  int OVERLAP = Long.BYTES;

  /** Returns the base-2 logarithm of a page's size. */
  int pageBits();

  /**
   * Returns a page in little-endian order, to be read by absolute positions only. Throws {@link
   * BadInputException} if it cannot be read.
   */
  ByteBuffer page(long number);

  /** Throws {@link BadInputException} if the file has changed since it was opened. */
  void requireUnchanged();

  /** Returns the refusal for a file that has changed. */
  static BadInputException changed(String location) {
    return new BadInputException(
        location
            + ": it changed while it was in use, so there is no result; run again once it is whole");
  }
}
