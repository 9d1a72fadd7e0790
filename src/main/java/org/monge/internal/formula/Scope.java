package org.monge.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what the names in a formula stand for. */
public interface Scope {
  /** Returns the axis that has a name, or -1. */
  int axis(String name);

  /** Returns the number of indices of an axis. */
  int size(int axis);

  /**
   * Returns the parameter or the data that has a name, or null.
   *
   * @param indices how many indices the formula gives it, which tells how to read a file
   */
  @Nullable Data data(String name, int indices);

  /** Returns all names, for a message. */
  List<String> names();
}
