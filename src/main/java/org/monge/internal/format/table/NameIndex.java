package org.monge.internal.format.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.io.Excerpt;

/** Numbers names as they first appear. */
@SuppressWarnings("serial") // The collections are serializable.
final class NameIndex implements Serializable {
  private static final long serialVersionUID = 1L;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Adds a name if it is new, and returns its number. */
  int add(String name) {
    Integer number = numbers.get(name);
    if (number == null) {
      number = names.size();
      numbers.put(name, number);
      names.add(name);
    }
    return number;
  }

  /** Returns the number of a name that was added. */
  int find(String name) {
    return Objects.requireNonNull(numbers.get(name));
  }

  void addAll(NameIndex other) {
    other.names.forEach(this::add);
  }

  int size() {
    return names.size();
  }

  String name(int number) {
    return names.get(number);
  }

  List<String> names(LongTable.NameOrder order) {
    List<String> listed = new ArrayList<>(names);
    if (order == LongTable.NameOrder.FIRST_APPEARANCE) {
      return listed;
    }
    Collections.sort(listed);
    Map<String, BigDecimal> values = new HashMap<>();
    NumberParser number = new NumberParser('.');
    for (String name : listed) {
      if (number.parse(name) != NumberParser.Kind.FINITE) {
        return listed;
      }
      values.put(name, number.decimal());
    }
    listed.sort(Comparator.comparing(name -> Objects.requireNonNull(values.get(name))));
    return listed;
  }

  /** Returns a note on the first name that looks like a slip, and so may have added an index. */
  static @Nullable String doubt(List<String> names) {
    Map<String, String> byLook = new HashMap<>();
    NumberParser number = new NumberParser('.');
    List<String> words = new ArrayList<>();
    for (String name : names) {
      boolean numeric = number.parse(name) == NumberParser.Kind.FINITE;
      if (!numeric) {
        words.add(name);
      }
      String other =
          byLook.put(numeric ? number.decimal().stripTrailingZeros().toString() : look(name), name);
      if (other != null) {
        return Excerpt.of(other) + " and " + Excerpt.of(name) + " are taken as different names.";
      }
    }
    return words.size() == 1 && names.size() > 2
        ? Excerpt.of(words.get(0)) + " is taken as a name, in a column of numbers."
        : null;
  }

  /** Returns a name without its letter case, its spaces and a final period. */
  private static String look(String name) {
    String look =
        Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).replace(" ", "");
    return look.endsWith(".") ? look.substring(0, look.length() - 1) : look;
  }
}
