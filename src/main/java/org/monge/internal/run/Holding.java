package org.monge.internal.run;

import org.monge.array.Shape;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.run.Progress;

/** Speaks for the steps that must hold a whole array in memory. */
public final class Holding {
  private Holding() {}

  /** Tells whether the heap has room for some bytes for each cell of a shape. */
  public static boolean fits(Shape shape, int bytesPerCell) {
    return !Limits.isVast(shape)
        && shape.cellCount() <= Limits.CELLS
        && shape.cellCount() * bytesPerCell <= Runtime.getRuntime().maxMemory();
  }

  /**
   * Says, before a step starts, that it holds a large array. Throws {@link PastLimit} if it cannot.
   *
   * @param step the subject of a sentence, such as "A Monge sequence"
   */
  public static void announce(String step, Shape shape, int bytesPerCell, Progress progress) {
    if (!Tiles.isLarge(shape)) {
      return;
    }
    String holds = " holds all " + shape + " cells in memory, ";
    String subject = Character.toLowerCase(step.charAt(0)) + step.substring(1);
    if (Limits.isVast(shape) || shape.cellCount() > Limits.CELLS) {
      throw new PastLimit(subject + holds + "which is past the limit of " + Limits.CELLS);
    }
    String size = "about " + ((shape.cellCount() * bytesPerCell) >> 20) + " MiB";
    if (!fits(shape, bytesPerCell)) {
      throw new PastLimit(subject + holds + size + ", which is " + advice());
    }
    progress.note(step + holds + size + ".");
    progress.update("working on the array in memory", 0, 0);
  }

  /** Says what the heap's limit is, and how to raise it. */
  public static String advice() {
    return "past the heap limit of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB; raise it with -Xmx in MONGE_JAVA_OPTS, or with ‹option driver-memory› on Spark";
  }
}
