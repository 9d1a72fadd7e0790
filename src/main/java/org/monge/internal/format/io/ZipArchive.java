package org.monge.internal.format.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;

/** Walks through the members of a zip archive, within the limits on their number and size. */
public final class ZipArchive implements Closeable {
  private static final int MOST_MEMBERS = 10_000;

  private final Unpacked.Expansion<ZipInputStream> content;
  private int members;

  public ZipArchive(ByteSource archive) throws IOException {
    content = new Unpacked.Expansion<>(archive, ZipArchive::unzip);
  }

  public static boolean isArchive(ByteSource source) throws IOException {
    String head = source.head(4);
    return head.length() == 4
        && head.startsWith("PK")
        && (byte) head.charAt(2) < 6
        && (byte) head.charAt(3) < 7;
  }

  /** Returns the content of the member with this file name. */
  public static ByteSource member(ByteSource archive, String file) {
    return new Unpacked(archive, in -> seek(unzip(in), file));
  }

  /**
   * Moves to the next member and returns its file name, or null at the end. What is skipped counts
   * towards the limit too, as it must be unpacked.
   */
  public @Nullable String next() throws IOException {
    content.transferTo(OutputStream.nullOutputStream());
    if (members++ > MOST_MEMBERS) {
      throw new BadInputException("it is past the limit of " + MOST_MEMBERS + " members");
    }
    return nextName(content.decompressor);
  }

  /** Returns the bytes of the current member. */
  public InputStream content() {
    return content;
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private static InputStream seek(ZipInputStream zip, String file) throws IOException {
    for (String name; (name = nextName(zip)) != null; ) {
      if (name.equals(file)) {
        return zip;
      }
    }
    throw new ZipException("it changed while it was read");
  }

  private static @Nullable String nextName(ZipInputStream zip) throws IOException {
    try {
      ZipEntry entry = zip.getNextEntry();
      return entry == null ? null : entry.getName();
    } catch (IllegalArgumentException e) {
      throw new IOException("the archive is damaged: " + Excerpt.plain("" + e.getMessage()), e);
    }
  }

  /** Names that are not marked as UTF-8 need only be read the same way each time. */
  private static ZipInputStream unzip(InputStream in) {
    return new ZipInputStream(new BufferedInputStream(in, 1 << 16), StandardCharsets.ISO_8859_1);
  }
}
