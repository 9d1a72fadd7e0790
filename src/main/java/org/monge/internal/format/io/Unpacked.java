package org.monge.internal.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.monge.array.BadInputException;

/** Compressed data, with a limit on how far it may expand. */
public abstract class Unpacked extends ByteSource {
  /** Any file may expand to this many bytes, if the heap allows. */
  private static final long ALLOWANCE = 256L << 20;

  /** Past the allowance, a file may expand to this many times its size. */
  private static final int RATIO = 200;

  /** Text takes up to about this many times the memory of the array that it holds. */
  private static final int HEAPS = 4;

  private final ByteSource packed;

  public Unpacked(ByteSource packed) {
    this.packed = packed;
  }

  static ByteSource ifGzip(ByteSource source) throws IOException {
    byte[] head = source.head(2);
    return head.length == 2 && head[0] == 0x1f && head[1] == (byte) 0x8b
        ? new Gzip(source)
        : source;
  }

  /** The content, given the packed bytes. */
  public abstract InputStream unpack(InputStream in) throws IOException;

  @Override
  public final long size() {
    return -1;
  }

  @Override
  public final void admit(long bytes) {
    if (packed.size() >= 0) {
      check(bytes, packed.size());
    }
  }

  @Override
  public final InputStream open() throws IOException {
    Counted in = new Counted(packed.open());
    try {
      return new Counted(unpack(in)) {
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
          int read = super.read(into, offset, length);
          check(count, Math.max(packed.size(), in.count));
          return read;
        }
      };
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  public static void check(long expanded, long packedSize) {
    long byRatio = Math.max(ALLOWANCE, RATIO * packedSize);
    if (expanded > byRatio) {
      throw new BadInputException(
          "it expands past the limit of "
              + (byRatio >> 20)
              + " MiB for a compressed file of its size; unpack it first if you trust it");
    }
    if (expanded / HEAPS > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "it expands past the limit of " + HEAPS + " times the heap; " + Heap.exhausted());
    }
  }

  private static final class Gzip extends Unpacked {
    Gzip(ByteSource packed) {
      super(packed);
    }

    @Override
    public InputStream unpack(InputStream in) throws IOException {
      return new GZIPInputStream(in, 1 << 16);
    }
  }

  /** A stream that counts its bytes. */
  public static class Counted extends BlockStream {
    private final InputStream in;
    public long count;

    public Counted(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** Never 0, since GZIPInputStream then drops the later parts of a joined file. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
