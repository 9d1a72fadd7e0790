package org.monge.testing;

import org.monge.internal.array.Tiles;

/** Makes small arrays take the paths of large ones, until it is closed. */
public final class TinyTiles implements AutoCloseable {
  private final String before = System.getProperty(Tiles.PROPERTY);

  /** Makes each array of more than so many cells a large one. */
  public TinyTiles(int cells) {
    System.setProperty(Tiles.PROPERTY, Integer.toString(cells));
  }

  @Override
  public void close() {
    if (before == null) {
      System.clearProperty(Tiles.PROPERTY);
    } else {
      System.setProperty(Tiles.PROPERTY, before);
    }
  }
}
