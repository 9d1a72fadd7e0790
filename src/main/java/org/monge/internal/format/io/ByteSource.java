package org.monge.internal.format.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.run.Storage;

/** Bytes that can be read from the start again, as finding a file's layout needs. */
public abstract class ByteSource {
  /** Work on a source. */
  public interface Reading<T> {
    T from(ByteSource source) throws IOException;
  }

  public abstract InputStream open() throws IOException;

  /** The length in bytes, or -1 if only reading tells. */
  public abstract long size();

  /** Refuses a length that a header announces, if it is past a limit of this source. */
  public void admit(long bytes) {}

  /** The first bytes, or all if there are fewer. */
  public final byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /**
   * Runs a reading on a location, unpacked if it is gzip. Every fault, a lack of memory included,
   * becomes a {@link BadInputException} that starts with the location.
   */
  public static <T> T read(Storage storage, String location, Reading<T> reading) {
    String name = Input.nameOf(location);
    try {
      if (location.equals("-")) {
        return reading.from(Unpacked.ifGzip(new Spool(System.in)));
      }
      if (storage.isDirectory(location)) {
        throw new BadInputException("it is a directory; name the files in it");
      }
      long size = storage.size(location);
      if (size >= 0) {
        return reading.from(Unpacked.ifGzip(new Stored(storage, location, size)));
      }
      try (InputStream pipe = storage.open(location)) {
        return reading.from(Unpacked.ifGzip(new Spool(pipe)));
      }
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    } catch (EOFException e) {
      throw new BadInputException(name + ": the compressed data is cut short", e);
    } catch (ZipException e) {
      throw new BadInputException(name + ": cannot unpack it: " + Storage.reason(e), e);
    } catch (IOException e) {
      throw new BadInputException(name + ": " + Storage.reason(e), e);
    } catch (OutOfMemoryError e) {
      // All that the reading held is unreachable by now, so the run can go on.
      throw new BadInputException(name + ": " + Heap.exhausted(), e);
    }
  }

  private static final class Stored extends ByteSource {
    private final Storage storage;
    private final String location;
    private final long size;

    Stored(Storage storage, String location, long size) {
      this.storage = storage;
      this.location = location;
      this.size = size;
    }

    @Override
    public InputStream open() throws IOException {
      return storage.open(location);
    }

    @Override
    public long size() {
      return size;
    }
  }
}
