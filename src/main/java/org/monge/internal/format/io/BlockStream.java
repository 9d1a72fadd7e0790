package org.monge.internal.format.io;

import java.io.IOException;
import java.io.InputStream;

/** Makes a stream from a method that reads blocks of bytes. */
public abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  /** This is never 0, since GZIPInputStream then drops the later parts of a joined file. */
  @Override
  public final int available() {
    return 1;
  }
}
