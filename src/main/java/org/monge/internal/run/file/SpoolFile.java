package org.monge.internal.run.file;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.monge.array.BadInputException;
import org.monge.internal.run.Storage;

/**
 * Is a temporary file for what outgrows the heap. It is removed when it is closed, when nothing
 * refers to it any more, or when the JVM exits. It holds no file handle between calls.
 */
public final class SpoolFile implements AutoCloseable {
  private static final Cleaner REMOVER = Cleaner.create();

  private final Path directory;
  private final Path path;
  private final Cleaner.Cleanable removal;

  /** Makes an empty file that only this user can read, and any directories above it. */
  public SpoolFile(Path directory) {
    this.directory = directory;
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      path = Files.createTempFile(directory, "monge-spool-", ".tmp");
    } catch (IOException e) {
      throw failure(e);
    }
    File file = path.toFile();
    removal = REMOVER.register(this, file::delete);
    // The JVM deletes it after all shutdown hooks have ended, so a hook can still save its work.
    file.deleteOnExit();
  }

  /** Returns the refusal for a spool that cannot be kept in a directory. */
  public static BadInputException refusal(String directory, String reason) {
    return new BadInputException(
        "it outgrows the heap, and cannot be spooled in "
            + directory
            + ": "
            + reason
            + "; give another place with ‹option spool DIR›");
  }

  /** Refuses at once a length for which the disk has no room. */
  public void requireRoom(long bytes) {
    long free = path.toFile().getUsableSpace();
    // A file system that cannot tell says 0.
    if (free > 0 && bytes > free) {
      close();
      throw refusal(
          directory.toString(),
          "it needs " + (bytes >> 20) + " MiB, and " + (free >> 20) + " MiB are free");
    }
  }

  /** Adds the first bytes of an array to the end of the file. */
  public void append(byte[] bytes, int length) {
    try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      close();
      throw failure(e);
    }
  }

  /** Reads so many bytes from a position, or fewer if the file ends before them. */
  public byte[] read(long position, int length) {
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(position);
      return in.readNBytes(length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * Maps what has been appended, in pages as a {@link MappedFile} has them, to be changed in place.
   * The disk has given room to those bytes already, so a full one is met by {@link #append}.
   */
  public ByteBuffer[] edit() {
    try (FileChannel channel =
        FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return MappedFile.map(channel, FileChannel.MapMode.READ_WRITE, channel.size());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Ends the writing. The file stays for as long as this JVM refers to the result. */
  public PagedFile finish() {
    try {
      return new MappedFile("the spool " + path, path, this);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes the file. No page of it may be used afterwards. */
  @Override
  public void close() {
    try {
      // A mapping would keep the disk space of a removed file until it is collected.
      Files.newOutputStream(path, StandardOpenOption.TRUNCATE_EXISTING).close();
    } catch (IOException e) {
      // The file is gone already, or its space comes back later.
    }
    removal.clean();
  }

  private BadInputException failure(IOException e) {
    return refusal(directory.toString(), Storage.reason(e));
  }
}
