package org.monge.internal.format.io;

import java.util.zip.GZIPOutputStream;
import org.monge.internal.run.Storage;

/** Compresses an output if its name asks for that. */
public final class Packing {
  private Packing() {}

  /** Returns the content as a location should hold it: gzipped if the name ends in {@code .gz}. */
  public static Storage.Content forName(String location, Storage.Content content) {
    if (!FileNames.isGzip(location)) {
      return content;
    }
    return out -> {
      GZIPOutputStream zipped = new GZIPOutputStream(out, 1 << 16);
      content.writeTo(zipped);
      zipped.finish();
    };
  }
}
