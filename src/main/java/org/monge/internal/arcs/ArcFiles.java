package org.monge.internal.arcs;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.monge.internal.run.Storage;

/**
 * Manages a directory of labelled arcs, with a CSV part for each task and {@code _SUCCESS} once all
 * are there. A task that runs twice replaces its own part with the same bytes.
 */
public record ArcFiles(Storage storage, String directory) implements Serializable {
  /** Returns the location of the marker. */
  public String marker() {
    return Storage.child(directory, "_SUCCESS");
  }

  /** Returns the locations of the files that are named as parts are. */
  public List<String> parts() throws IOException {
    return storage.list(directory).stream()
        .filter(name -> name.matches("arcs-[0-9]{5,}\\.csv"))
        .map(name -> Storage.child(directory, name))
        .toList();
  }

  /** Removes the marker and the parts of an earlier run, which may have had more of them. */
  public void clear() throws IOException {
    storage.delete(marker());
    for (String part : parts()) {
      storage.delete(part);
    }
  }

  public void markComplete() throws IOException {
    storage.write(marker(), out -> {});
  }

  /** Replaces a task's part with what the content writes. */
  void write(int task, Consumer<Writer> content) {
    String part = Storage.child(directory, String.format(Locale.ROOT, "arcs-%05d.csv", task));
    try {
      storage.write(
          part,
          out -> {
            Writer text =
                new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
            content.accept(text);
            text.flush();
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
