package org.monge.internal.sweep;

import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;

/**
 * Picks every count-th instance of a plan. Neighbours are alike in cost, so shards come out even.
 *
 * @param index from 0 to count; the last is the same shard as 0, so that job arrays may start at 0
 *     or at 1
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(0, 1);

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    if (text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
      int slash = text.indexOf('/');
      int index = Integer.parseInt(text.substring(0, slash));
      int count = Integer.parseInt(text.substring(slash + 1));
      if (count > 0 && index <= count) {
        return new Shard(index, count);
      }
    }
    throw new BadInputException(
        "‹option shard› takes I/N, with I from 1 to N or from 0 to N-1, and got "
            + Excerpt.of(text));
  }

  boolean owns(int number) {
    return number % count == index % count;
  }
}
