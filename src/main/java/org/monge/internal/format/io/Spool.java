package org.monge.internal.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Keeps a pipe in memory as far as it has been read, so that it can be read again. */
final class Spool extends ByteSource {
  private static final int BLOCK = 1 << 16;

  private final InputStream pipe;
  private final List<byte[]> blocks = new ArrayList<>();
  private boolean ended;

  Spool(InputStream pipe) {
    super(-1);
    this.pipe = pipe;
  }

  @Override
  public InputStream open() {
    return new BlockStream() {
      private long position;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int index = (int) (position / BLOCK);
        int start = (int) (position % BLOCK);
        if (index == blocks.size() && !ended) {
          blocks.add(pipe.readNBytes(BLOCK));
          ended = blocks.get(index).length < BLOCK;
        }
        int count = Math.min(length, blocks.get(index).length - start);
        System.arraycopy(blocks.get(index), start, into, offset, count);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }
}
