package org.monge.internal.certificate;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.TreeMap;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Tiles;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Job;
import org.monge.internal.run.Run;
import org.monge.internal.run.Sha256;

/**
 * Hashes the values of an array in leaves of a fixed length, so that tasks can share the work and
 * the root does not depend on how they do.
 */
@SuppressWarnings("NonApiType") // The type of a result must be serializable, which Map is not.
record HashTree(long entries, int tasks) implements Job<CostSource, TreeMap<Long, byte[]>> {
  private static final int LEAF = 1 << 22;

  /** Returns the root in lower-case hexadecimal. */
  static String root(CostSource array, Run run) {
    long entries = array.shape().cellCount();
    int tasks = (int) Math.min(leaves(entries), Tiles.tasks(entries));
    MessageDigest root = Sha256.start();
    root.update((array.shape() + " ").getBytes(StandardCharsets.US_ASCII));
    run.forPassOver(array.shape())
        .reduce("hashing the costs", array, new HashTree(entries, tasks))
        .values()
        .forEach(root::update);
    return HexFormat.of().formatHex(root.digest());
  }

  private static long leaves(long entries) {
    return (entries - 1) / LEAF + 1;
  }

  @Override
  public TreeMap<Long, byte[]> run(CostSource array, int task, Budget budget) {
    TreeMap<Long, byte[]> hashes = new TreeMap<>();
    long end = Tiles.start(leaves(entries), task + 1, tasks);
    for (long leaf = Tiles.start(leaves(entries), task, tasks); leaf < end; leaf++) {
      hashes.put(
          leaf, ValueHash.leaf(array, leaf * LEAF, Math.min(entries, (leaf + 1) * LEAF), budget));
    }
    return hashes;
  }

  @Override
  public TreeMap<Long, byte[]> merge(TreeMap<Long, byte[]> a, TreeMap<Long, byte[]> b) {
    a.putAll(b);
    return a;
  }
}
