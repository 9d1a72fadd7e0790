package org.monge.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.ZipArchive;
import org.monge.internal.format.npy.NpyHeader;
import org.monge.internal.format.sniff.TextFile;

/** Reads one member of a NumPy {@code .npz} file, or of any other zip archive of arrays. */
final class ZipReader {

  private ZipReader() {}

  static List<Input> read(ByteSource archive, ReadOptions options, TextFile.Neighbours neighbours)
      throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    List<String> likely = new ArrayList<>();
    try (ZipArchive walk = new ZipArchive(archive)) {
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
        if (!npy || NpyHeader.read(walk.content()).sizes().size() > 1) {
          likely.add(name);
        }
      }
    }
    List<String> all = new ArrayList<>(files.keySet());
    if (all.isEmpty()) {
      throw new BadInputException("it holds no numbers; the archive is empty");
    }
    String name = options.chooseMember(all, all.size() == 1 ? all : likely);
    String file = Objects.requireNonNull(files.get(name));
    List<String> note =
        all.size() == 1 || options.member() != null
            ? List.of()
            : List.of("Read " + Excerpt.of(name) + ", the only member with 2 or more axes.");
    try {
      return Input.withNotes(
          note, Formats.read(ZipArchive.member(archive, file), file, options, neighbours));
    } catch (BadInputException e) {
      throw new BadInputException("member " + Excerpt.of(name) + ": " + e.getMessage(), e);
    }
  }
}
