package org.monge.internal.format.io;

import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.run.Holding;

/** Turns a lack of memory into a refusal that says how to get more. */
public final class Heap {
  private Heap() {}

  /** Refuses at once what could never fit. */
  public static void require(long bytes, Shape shape) {
    require(bytes, "the shape " + shape);
  }

  /** Refuses in the same way, with a message that starts with what needs the memory. */
  public static void require(long bytes, String subject) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          subject + " needs " + (bytes >> 20) + " MiB, " + Holding.advice());
    }
  }

  static String exhausted() {
    return "reading it needs more memory, " + Holding.advice();
  }
}
