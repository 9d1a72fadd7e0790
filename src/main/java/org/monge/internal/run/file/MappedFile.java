package org.monge.internal.run.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Storage;

/**
 * Maps a local file into memory, which takes no heap. A JVM that gets this object maps the file at
 * the same path, or else a copy that was shipped to it.
 */
public final class MappedFile implements PagedFile {
  private static final long serialVersionUID = 1L;
  public static final int PAGE_BITS = 30;

  /** On an executor, this is the directory that holds the shipped files. */
  private static volatile @Nullable Path shipped;

  private final String location;
  private final String path;
  private final long size;
  private final long modified;
  private final boolean spooled;

  @SuppressWarnings("UnusedVariable") // A spool is removed once nothing refers to it.
  private final transient @Nullable SpoolFile spool;

  private transient volatile ByteBuffer @Nullable [] pages;

  /** Says that a task cannot see a file. The engine then ships it, and runs the job again. */
  public static final class Unseen extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final MappedFile file;

    public Unseen(MappedFile file) {
      super(file.location + ": a task cannot see this file", null, false, false);
      this.file = file;
    }

    public MappedFile file() {
      return file;
    }
  }

  /** Maps a file. The location is what messages call it. */
  public MappedFile(String location, Path file) throws IOException {
    this(location, file, null);
  }

  MappedFile(String location, Path file, @Nullable SpoolFile spool) throws IOException {
    this.spool = spool;
    this.spooled = spool != null;
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    this.location = location;
    this.path = file.toAbsolutePath().toString();
    this.size = attributes.size();
    this.modified = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    this.pages = map(file);
  }

  /** Tells this JVM where it finds the files that are shipped to it. */
  public static void findCopiesIn(Path directory) {
    shipped = directory;
  }

  public String location() {
    return location;
  }

  public Path path() {
    return Path.of(path);
  }

  /** Returns the name under which a copy is shipped. It differs between the versions of a file. */
  public String copyName() {
    byte[] identity = (path + " " + size + " " + modified).getBytes(StandardCharsets.UTF_8);
    return "monge-" + UUID.nameUUIDFromBytes(identity);
  }

  @Override
  public int pageBits() {
    return PAGE_BITS;
  }

  @Override
  public ByteBuffer page(long number) {
    ByteBuffer[] mapped = pages;
    return (mapped == null ? find() : mapped)[(int) number];
  }

  private synchronized ByteBuffer[] find() {
    ByteBuffer[] mapped = pages;
    if (mapped == null) {
      Path directory = shipped;
      Path copy = directory == null ? null : directory.resolve(copyName());
      Path found = copy != null && Files.exists(copy) ? copy : isUnchanged() ? path() : null;
      try {
        if (found == null || !Files.isReadable(found)) {
          throw new Unseen(this);
        }
        mapped = map(found);
      } catch (ClosedByInterruptException e) {
        throw new OutOfBudget();
      } catch (IOException e) {
        throw new BadInputException(location + ": " + Storage.reason(e), e);
      }
      pages = mapped;
    }
    return mapped;
  }

  private ByteBuffer[] map(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return map(channel, FileChannel.MapMode.READ_ONLY, size);
    }
  }

  static ByteBuffer[] map(FileChannel channel, FileChannel.MapMode mode, long size)
      throws IOException {
    ByteBuffer[] mapped = new ByteBuffer[(int) (size >> PAGE_BITS) + 1];
    for (int i = 0; i < mapped.length; i++) {
      long start = (long) i << PAGE_BITS;
      long length = Math.min(size - start, (1L << PAGE_BITS) + OVERLAP);
      mapped[i] = channel.map(mode, start, length).order(ByteOrder.LITTLE_ENDIAN);
    }
    return mapped;
  }

  private boolean isUnchanged() {
    try {
      BasicFileAttributes now = Files.readAttributes(path(), BasicFileAttributes.class);
      return now.size() == size
          && (spooled || now.lastModifiedTime().to(TimeUnit.NANOSECONDS) == modified);
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void requireUnchanged() {
    // Nobody else writes a spool, and its mapping outlives a clean-up of the temporary directory.
    if (!spooled && !isUnchanged()) {
      throw PagedFile.changed(location);
    }
  }
}
