package org.monge.internal.format.io;

import java.io.IOException;

/** Reads a result from some input. It may be run again, if a guess about the input was wrong. */
@FunctionalInterface
public interface Reading<I, T> {
  T from(I input) throws IOException;
}
