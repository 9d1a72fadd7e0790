package org.monge.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/** Lists the ways to split the axes into blocks. A block is a bit mask of axes. */
public final class Splits {
  private Splits() {}

  /** Returns every split into q blocks. In each, larger blocks come first, and then later axes. */
  public static List<int[]> of(int axes, int q) {
    List<int[]> splits = new ArrayList<>();
    assign(axes - 1, new int[q], 0, splits);
    return splits;
  }

  private static void assign(int axis, int[] blocks, int used, List<int[]> splits) {
    if (blocks.length - used > axis + 1) {
      return;
    }
    if (axis < 0) {
      splits.add(bySize(blocks.clone()));
      return;
    }
    for (int b = 0; b <= used && b < blocks.length; b++) {
      blocks[b] ^= 1 << axis;
      assign(axis - 1, blocks, Math.max(used, b + 1), splits);
      blocks[b] ^= 1 << axis;
    }
  }

  private static int[] bySize(int[] blocks) {
    for (int i = 1; i < blocks.length; i++) {
      for (int j = i; j > 0 && Integer.bitCount(blocks[j - 1]) < Integer.bitCount(blocks[j]); j--) {
        int kept = blocks[j];
        blocks[j] = blocks[j - 1];
        blocks[j - 1] = kept;
      }
    }
    return blocks;
  }

  /** Tells whether a block holds an axis. */
  public static boolean holds(int block, int axis) {
    return (block >> axis & 1) != 0;
  }
}
