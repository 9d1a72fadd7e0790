package org.monge.internal.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.file.SpoolFile;

/**
 * Keeps a pipe as far as it has been read, so that it can be read again. Its start is in the heap,
 * and the rest in a spool.
 */
final class KeptPipe extends ByteSource implements AutoCloseable {
  private static final int BLOCK = 1 << 16;

  private final InputStream pipe;
  private final Spooler spooler;
  private final List<byte[]> held = new ArrayList<>();
  private @Nullable SpoolFile spool;
  private long blocks;
  private boolean ended;

  KeptPipe(InputStream pipe, Spooler spooler) {
    super(-1);
    this.pipe = pipe;
    this.spooler = spooler;
  }

  @Override
  public InputStream open() {
    return new BlockStream() {
      private byte[] block = {};
      private int start;
      private long next;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (start == block.length) {
          block = block(next++);
          start = 0;
        }
        int count = Math.min(length, block.length - start);
        System.arraycopy(block, start, into, offset, count);
        start += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** Returns a block that was read before, or the next one. Past the end, blocks are empty. */
  private byte[] block(long number) throws IOException {
    if (number < held.size()) {
      return held.get((int) number);
    }
    if (number < blocks) {
      return Objects.requireNonNull(spool).read((number - held.size()) * BLOCK, BLOCK);
    }
    return ended ? new byte[0] : fetch();
  }

  private byte[] fetch() throws IOException {
    byte[] block = pipe.readNBytes(BLOCK);
    ended = block.length < BLOCK;
    blocks++;
    // The bytes get half of a share, as the numbers that they hold take a whole one.
    if (spool == null && spooler.holds(2 * blocks * BLOCK / Long.BYTES)) {
      held.add(block);
    } else {
      spool = spool == null ? spooler.newFile() : spool;
      spool.append(block, block.length);
    }
    return block;
  }

  /** Removes the spool, and leaves the pipe open. */
  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }
}
