package org.monge.internal.kernel.lanes;

import org.monge.array.Shape;

/** Picks vector or scalar loops, which no other class does. This class makes the scalar ones. */
public class Lanes {
  public static final Lanes SCALAR = new Lanes();

  /** The Vector API crawls until it is compiled, so it pays only past this many loop steps. */
  private static final double WORTH_WARMING = 3e7;

  private static final String MODULE = "jdk.incubator.vector";

  protected Lanes() {}

  /**
   * Returns the quicker loops for arrays of a shape. The property {@code monge.vector} overrides
   * it.
   */
  public static Lanes forShape(Shape shape) {
    String wish = System.getProperty("monge.vector");
    boolean large =
        shape.size(shape.axes() - 1) >= 32
            && (double) shape.cellCount() * shape.diagonal() > WORTH_WARMING;
    return (wish == null ? large : Boolean.parseBoolean(wish)) ? vector() : SCALAR;
  }

  /** Returns the vector loops, or {@link #SCALAR} where this JVM or processor has none. */
  public static Lanes vector() {
    return Loaded.VECTOR;
  }

  public boolean isVector() {
    return false;
  }

  public Lane ints(int[] values) {
    return new IntLane(values);
  }

  public Lane longs(long[] values) {
    return new LongLane(values);
  }

  public Lane ranks(int[] values) {
    return new RankLane(values);
  }

  private static final class Loaded {
    static final Lanes VECTOR = load();

    private static Lanes load() {
      try {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
          // --add-modules would slow every start and print a warning, so the jar's manifest
          // exports this loader instead. Without either, the scalar loops run.
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
        }
        Lanes lanes =
            Class.forName(Lanes.class.getPackageName() + ".vector.VectorLanes")
                .asSubclass(Lanes.class)
                .getConstructor()
                .newInstance();
        return lanes.isVector() ? lanes : SCALAR;
      } catch (ReflectiveOperationException | LinkageError e) {
        return SCALAR;
      }
    }
  }
}
