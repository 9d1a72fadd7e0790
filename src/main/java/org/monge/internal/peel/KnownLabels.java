package org.monge.internal.peel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Label;
import org.monge.internal.peel.alive.Alive;

/**
 * Holds the labels that tasks have emitted, reduced by cell. A label counts only while all its
 * indices are alive, so a peel lowers indegrees and backtracking restores them with no bookkeeping.
 */
final class KnownLabels {
  /** One live label blocks a cell. Older ones are kept only in case the search comes back. */
  private static final int KEPT_PER_CELL = 8;

  private final Map<Long, Deque<Label>> labels = new HashMap<>();

  void add(Label label) {
    Deque<Label> known = labels.computeIfAbsent(label.pivot(), cell -> new ArrayDeque<>());
    if (known.size() == KEPT_PER_CELL) {
      known.removeLast();
    }
    known.addFirst(label);
  }

  /** Returns a live label of a cell, or null if its indegree is zero. */
  @Nullable Label blocking(long cell, Alive alive) {
    Deque<Label> known = labels.get(cell);
    if (known != null) {
      for (Label label : known) {
        if (Arrays.stream(label.covering()).allMatch(alive::holds)) {
          return label;
        }
      }
    }
    return null;
  }

  /** Returns a live label of each alive cell that has one, in the order of the cells. */
  List<Label> live(Alive alive) {
    return labels.keySet().stream()
        .sorted()
        .filter(alive::holds)
        .flatMap(cell -> Stream.ofNullable(blocking(cell, alive)))
        .toList();
  }
}
