package org.monge.internal.format.io;

import java.io.IOException;
import java.io.Reader;

/** A reader that is defined a character at a time. */
public abstract class CharReader extends Reader {
  /** The next character, or -1 at the end. */
  public abstract int next() throws IOException;

  @Override
  public final int read(char[] buffer, int from, int length) throws IOException {
    int count = 0;
    for (int c; count < length && (c = next()) >= 0; ) {
      buffer[from + count++] = (char) c;
    }
    return count == 0 && length > 0 ? -1 : count;
  }
}
