package org.monge.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.Members;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.BlockStream;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Unpacked;
import org.monge.internal.format.npy.NpyHeader;

/** NumPy's {@code .npz}, and any other zip archive of arrays. It reads one member. */
final class ZipReader {
  private static final int MOST_MEMBERS = 10_000;

  private ZipReader() {}

  static boolean starts(byte[] head) {
    return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < 6 && head[3] < 7;
  }

  static List<Input> read(ByteSource archive, ReadOptions options) throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    List<String> likely = new ArrayList<>();
    try (Walk walk = new Walk(archive)) {
      for (String file; (file = walk.next()) != null; ) {
        if (file.equals("[Content_Types].xml")
            || file.equals("mimetype")
            || file.startsWith("xl/")) {
          throw new BadInputException("it is a workbook or a document; save the sheet as CSV");
        }
        if (file.endsWith("/") || file.startsWith("__MACOSX/")) {
          continue;
        }
        boolean npy = file.endsWith(".npy");
        String name = npy ? file.substring(0, file.length() - 4) : file;
        files.put(name, file);
        if (!npy || NpyHeader.read(walk).sizes().size() > 1) {
          likely.add(name);
        }
      }
    }
    List<String> all = new ArrayList<>(files.keySet());
    if (all.isEmpty()) {
      throw new BadInputException("it holds no numbers; the archive is empty");
    }
    String name = Members.choose(all, all.size() == 1 ? all : likely, options);
    String file = Objects.requireNonNull(files.get(name));
    List<String> note =
        all.size() == 1 || options.member() != null
            ? List.of()
            : List.of("Read " + Excerpt.of(name) + ", the only member with 2 or more axes.");
    try {
      return ArrayReader.readPlain(new Member(archive, file), file, options).stream()
          .map(input -> input.withNotes(note))
          .toList();
    } catch (BadInputException e) {
      throw new BadInputException("member " + Excerpt.of(name) + ": " + e.getMessage(), e);
    }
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

  /** The members in turn. What is skipped counts towards the limit too, as it must be unpacked. */
  private static final class Walk extends BlockStream {
    private final ByteSource archive;
    private final Unpacked.Counted packed;
    private final ZipInputStream zip;
    private final byte[] scrap = new byte[1 << 16];
    private long expanded;
    private int members;

    Walk(ByteSource archive) throws IOException {
      this.archive = archive;
      this.packed = new Unpacked.Counted(archive.open());
      this.zip = unzip(packed);
    }

    @Nullable String next() throws IOException {
      int read;
      do {
        read = read(scrap, 0, scrap.length);
      } while (read >= 0);
      if (members++ > MOST_MEMBERS) {
        throw new BadInputException("it is past the limit of " + MOST_MEMBERS + " members");
      }
      return nextName(zip);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = zip.read(into, offset, length);
      expanded += Math.max(read, 0);
      Unpacked.check(expanded, Math.max(archive.size(), packed.count));
      return read;
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }

  private static final class Member extends Unpacked {
    private final String file;

    Member(ByteSource archive, String file) {
      super(archive);
      this.file = file;
    }

    @Override
    public InputStream unpack(InputStream in) throws IOException {
      ZipInputStream zip = unzip(in);
      for (String name; (name = nextName(zip)) != null; ) {
        if (name.equals(file)) {
          return zip;
        }
      }
      throw new ZipException("it changed while it was read");
    }
  }
}
