package org.monge.internal.sweep;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.run.Storage;

/** Expands a plan's file patterns on any storage. Relative ones start from the plan's folder. */
final class Globs {
  /** Stops {@code **} in a loop of symbolic links. */
  private static final int DEEPEST = 32;

  private final Storage storage;
  private final String plan;

  Globs(Storage storage, String plan) {
    this.storage = storage;

    this.plan = plan.contains("/") ? plan : "./" + plan;
  }

  /** Returns where a name in the plan lies. */
  String locate(String name) {
    return Storage.sibling(plan, name);
  }

  /** Returns the matches, sorted within each folder. A plain name stands even if it is absent. */
  List<String> expand(String pattern) {
    List<String> names = new ArrayList<>();
    try {
      if (!isGlob(pattern) || storage.exists(locate(pattern))) {
        return List.of(pattern);
      }
      List<String> segments = new ArrayList<>(List.of(pattern.split("/", -1)));
      if (pattern.endsWith("/**") || pattern.equals("**")) {
        segments.add("*");
      }
      walk("", segments, 0, names);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(Excerpt.of(pattern) + " is no glob: " + e.getDescription(), e);
    } catch (IOException e) {
      throw new BadInputException("cannot list " + locate(pattern) + ": " + Storage.reason(e), e);
    }
    if (names.isEmpty()) {
      throw new BadInputException("no file matches " + locate(pattern));
    }
    return names;
  }

  private static boolean isGlob(String text) {
    return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  private void walk(String prefix, List<String> segments, int depth, List<String> found)
      throws IOException {
    String segment = segments.get(0);
    List<String> rest = segments.subList(1, segments.size());
    if (segment.equals("**")) {
      walk(prefix, rest, depth, found);
      for (String name : depth < DEEPEST ? matches(prefix, "*") : List.<String>of()) {
        if (storage.isDirectory(locate(prefix + name))) {
          walk(prefix + name + "/", segments, depth + 1, found);
        }
      }
      return;
    }
    for (String name : isGlob(segment) ? matches(prefix, segment) : List.of(segment)) {
      String location = locate(prefix + name);
      if (!rest.isEmpty()) {
        walk(prefix + name + "/", rest, depth, found);
      } else if (storage.exists(location)
          && !storage.isDirectory(location)
          && !location.equals(plan)) {
        found.add(prefix + name);
      }
    }
  }

  /** Leaves out hidden files, markers such as _SUCCESS, and all that a sweep wrote. */
  private List<String> matches(String prefix, String glob) throws IOException {
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
    String directory = locate(prefix);
    if (!storage.isDirectory(directory)) {
      return List.of();
    }
    List<String> names = storage.list(directory);
    boolean output = names.contains(Ledger.FORMAT);
    return names.stream()
        .filter(name -> !name.startsWith(".") && !name.equals(Ledger.SUCCESS))
        .filter(name -> !output || !Ledger.OWN_NAMES.contains(name))
        .filter(name -> matcher.matches(Path.of(name)))
        .toList();
  }
}
