package org.monge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Entries;
import org.monge.internal.array.Ints;
import org.monge.internal.format.base.Input;

/** Forces readings into spools, and shows all that a reading gives as text to compare. */
public final class Spools {
  private Spools() {}

  /** Runs a step in which whatever has more than so many words outgrows the heap. */
  public static <T> T withTile(int words, Supplier<T> step) {
    try (TinyTiles unused = new TinyTiles(words)) {
      return step.get();
    }
  }

  /**
   * Returns the refusal, or each array's names, notes, encoding, summary, values and rows of words.
   */
  public static String outcome(Supplier<List<Input>> reading) {
    try {
      return reading.get().stream().map(Spools::show).collect(Collectors.joining("\n"));
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  private static String show(Input input) {
    CostSource source = input.source();
    Shape shape = source.shape();
    List<Object> parts =
        new ArrayList<>(List.of(shape, input.describe(), source.encoding(), source.summary()));
    parts.add(input.group());
    Entries entries = source.entries();
    for (long entry = 0; entry < entries.size(); entry++) {
      parts.add(entries.get(entry));
    }
    for (int axis = 0; axis < shape.axes(); axis++) {
      parts.add(source.names(axis));
      long[] words = new long[shape.size(axis)];
      for (long base = 0; source.encoding().hasWords() && base < entries.size(); base++) {
        if (shape.index(base, axis) == 0) {
          entries
              .reader()
              .gather(base, shape.longStride(axis), Ints.range(words.length), words.length, words);
          parts.add(Arrays.toString(words));
        }
      }
    }
    return parts.toString();
  }

  public static List<Path> list(Path place) {
    try (Stream<Path> files = Files.list(place)) {
      return files.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Collects garbage until a directory is empty, and fails if it stays as it is. */
  public static void awaitEmpty(Path place) throws InterruptedException {
    for (int tries = 0; tries < 200 && !list(place).isEmpty(); tries++) {
      System.gc();
      Thread.sleep(50);
    }
    assertThat(place).isEmptyDirectory();
  }
}
