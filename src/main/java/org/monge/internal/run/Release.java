package org.monge.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads the version from a resource, as a user's own jar would replace our manifest. */
public final class Release {
  public static final String VERSION = read();

  private Release() {}

  private static String read() {
    try (InputStream in =
        Objects.requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
