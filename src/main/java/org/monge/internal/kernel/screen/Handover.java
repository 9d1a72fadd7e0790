package org.monge.internal.kernel.screen;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.monge.internal.kernel.Splits;

/**
 * Names one step in the uncrossing of a covering. Both blocks are sets of axes.
 *
 * <p>A <em>remnant</em> has other indices on the two blocks, and the pivot's on all other axes. The
 * next tuple has the pivot's indices on the <em>given</em> block, and takes the remnant's there. On
 * the <em>kept</em> block it takes the later of their two points, and the earlier is the new
 * remnant. With no kept axis this is the last step, and leaves the pivot.
 */
public record Handover(int given, int kept) implements Serializable {
  /**
   * Lists the steps of the remnants that have other indices on so many axes. Uncrossing starts from
   * the tuple whose block holds the row axis, and goes on with the one that holds the last axis
   * left.
   */
  public static List<Handover> ofSize(int size, int axes, int rowAxis) {
    List<Handover> steps = new ArrayList<>();
    for (int remnant = 1; remnant < 1 << axes; remnant++) {
      if (Integer.bitCount(remnant) == size && !Splits.holds(remnant, rowAxis)) {
        int free = remnant ^ Integer.highestOneBit(remnant);
        int kept = 0;
        do {
          steps.add(new Handover(remnant ^ kept, kept));
          kept = (kept - free) & free;
        } while (kept != 0);
      }
    }
    return steps;
  }

  public int remnant() {
    return given | kept;
  }

  /** Tells whether a larger remnant can leave this one, so that its prices must be kept. */
  public boolean isPriced(int axes, int rowAxis) {
    return !Splits.holds(remnant(), rowAxis == axes - 1 ? axes - 2 : axes - 1);
  }
}
