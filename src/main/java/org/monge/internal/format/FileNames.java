package org.monge.internal.format;

import java.util.Locale;

/** What the end of a location says of its file. */
final class FileNames {
  private FileNames() {}

  static boolean isGzip(String location) {
    return location.toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** The extension in lower case and with its dot, before any {@code .gz}; or the empty string. */
  static String extension(String location) {
    String name =
        location.substring(
            location.lastIndexOf('/') + 1, location.length() - (isGzip(location) ? 3 : 0));
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
  }
}
