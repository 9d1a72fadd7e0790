package org.monge.internal.option;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the values that a user gave to some options. Instances are immutable. */
public final class OptionValues implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final OptionValues NONE = new OptionValues(Map.of());

  private final HashMap<String, Object> byName;

  private OptionValues(Map<String, Object> byName) {
    this.byName = new HashMap<>(byName);
  }

  /** Returns these values with one more, which is taken as valid. */
  public <T> OptionValues with(Option<T> option, T value) {
    OptionValues more = new OptionValues(byName);
    more.byName.put(option.name(), Objects.requireNonNull(value, option.name()));
    return more;
  }

  /** Returns these values with one more, which the option's parser reads or refuses. */
  public <T> OptionValues withText(Option<T> option, String text) {
    return with(option, option.parser().apply(text));
  }

  /** Returns these values as if one had not been given. */
  public OptionValues without(Option<?> option) {
    OptionValues fewer = new OptionValues(byName);
    fewer.byName.remove(option.name());
    return fewer;
  }

  /** Returns the value that was given, or else the option's default, or else null. */
  @SuppressWarnings("unchecked") // Only the method "with" stores values, and it checks their type.
  public <T> @Nullable T find(Option<T> option) {
    return (T) byName.getOrDefault(option.name(), option.fallback());
  }

  /** Returns the value of an option that has a default. */
  public <T> T get(Option<T> option) {
    return Objects.requireNonNull(find(option), option.name());
  }
}
