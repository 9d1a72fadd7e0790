package org.monge.internal.structure;

import static org.monge.internal.structure.Precedences.not;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.Ints;

/**
 * Learns clauses over {@link Precedences}, as a SAT solver does. It knows why each literal holds,
 * which guess it depends on, and the nogoods that conflicts have taught.
 */
final class Implications {
  private final Precedences precedences;

  /**
   * Both arrays go by time on the trail. A guess has no reason, and level 0 depends on no guess.
   */
  private final @Nullable Nogood[] reasons;

  private final int[] levels;
  private final List<Integer> guessTimes = new ArrayList<>();
  private final Map<Integer, List<Nogood>> watchers = new HashMap<>();

  Implications(Precedences precedences) {
    this.precedences = precedences;
    this.reasons = new Nogood[precedences.capacity()];
    this.levels = new int[precedences.capacity()];
  }

  void guess(int literal) {
    guessTimes.add(precedences.size());
    add(literal, null);
  }

  /** Adds a literal whose reverse is the only one of the reason that does not hold. */
  void imply(int literal, Nogood reason) {
    boolean settled = guessTimes.isEmpty() && reason.literals.length > 1;
    add(literal, settled ? withoutSettled(reason, not(literal)) : reason);
  }

  private void add(int literal, @Nullable Nogood reason) {
    reasons[precedences.size()] = reason;
    levels[precedences.size()] = guessTimes.size();
    precedences.add(literal);
  }

  /** Shortens a nogood to the kept literals; the others hold at level 0, each by a unit nogood. */
  private Nogood withoutSettled(Nogood nogood, int... kept) {
    List<Nogood> premises = new ArrayList<>();
    for (int literal : nogood.literals) {
      if (precedences.holds(literal)) {
        premises.add(reason(precedences.time(literal)));
      }
    }
    premises.add(nogood);
    return Nogood.learnt(premises, kept);
  }

  private Nogood reason(int time) {
    return Objects.requireNonNull(reasons[time]);
  }

  /** Draws what the kept nogoods imply now that a literal holds. Returns a conflict, or null. */
  @Nullable Nogood notice(int literal) {
    List<Nogood> watching = watchers.isEmpty() ? null : watchers.get(literal);
    for (int w = watching == null ? -1 : watching.size() - 1; watching != null && w >= 0; w--) {
      Nogood nogood = watching.get(w);
      int[] literals = nogood.literals;
      Ints.swap(literals, 1, literals[0] == literal ? 0 : 1);
      int free = 2;
      while (free < literals.length && precedences.holds(literals[free])) {
        free++;
      }
      if (free < literals.length) {
        Ints.swap(literals, 1, free);
        watch(literals[1], nogood);
        Collections.swap(watching, w, watching.size() - 1);
        watching.remove(watching.size() - 1);
      } else if (precedences.holds(literals[0])) {
        return nogood;
      } else if (!precedences.holds(not(literals[0]))) {
        imply(not(literals[0]), nogood);
      }
    }
    return null;
  }

  private void watch(int literal, Nogood nogood) {
    watchers.computeIfAbsent(literal, unused -> new ArrayList<>()).add(nogood);
  }

  /**
   * Learns from a nogood whose literals all hold, undoes the guesses that it makes pointless, and
   * adds one literal that it implies. A result with no literal means that there is no order.
   */
  Nogood learn(Nogood conflict) {
    TreeSet<Integer> times = new TreeSet<>();
    Deque<Nogood> premises = new ArrayDeque<>();
    Set<Nogood> units = new LinkedHashSet<>();
    Nogood next = conflict;
    while (true) {
      premises.push(next);
      for (int literal : next.literals) {
        int time = precedences.time(literal);
        if (precedences.holds(literal) && levels[time] > 0) {
          times.add(time);
        } else if (precedences.holds(literal)) {
          units.add(reason(time));
        }
      }
      // Stop at the first unique implication point: one literal of the latest level is left.
      Integer before = times.isEmpty() ? null : times.lower(times.last());
      if (before == null || levels[before] < levels[times.last()]) {
        break;
      }
      next = reason(times.pollLast());
    }
    units.forEach(premises::push);
    int[] literals = times.descendingSet().stream().mapToInt(precedences::at).toArray();
    Nogood learnt = Nogood.learnt(List.copyOf(premises), literals);
    if (literals.length > 1) {
      watch(literals[0], learnt);
      watch(literals[1], learnt);
    }
    if (literals.length > 0) {
      int level = literals.length > 1 ? levels[precedences.time(literals[1])] : 0;
      precedences.undoTo(guessTimes.get(level));
      guessTimes.subList(level, guessTimes.size()).clear();
      imply(not(literals[0]), learnt);
    }
    return learnt;
  }
}
