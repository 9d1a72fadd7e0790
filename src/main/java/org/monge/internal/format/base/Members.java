package org.monge.internal.format.base;

import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;

/** Picks one array from a file that holds several. */
public final class Members {
  private Members() {}

  /** The member that the options name, or else the only likely one. */
  public static String choose(List<String> all, List<String> likely, ReadOptions options) {
    String wanted = options.member();
    if (wanted != null && !all.contains(wanted)) {
      throw new BadInputException(
          "‹option member›: there is no " + Excerpt.of(wanted) + " among " + Excerpt.list(all));
    }
    if (wanted == null && likely.size() != 1) {
      throw new BadInputException(
          "it holds several arrays; choose with ‹option member› from " + Excerpt.list(all));
    }
    return wanted != null ? wanted : likely.get(0);
  }
}
