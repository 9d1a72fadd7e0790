package org.monge.internal.format.dense;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;

/** Writes dense text: the number of axes, the sizes, and then the costs row by row. */
public final class DenseTextWriter {
  private DenseTextWriter() {}

  public static void write(CostSource array, OutputStream out) throws IOException {
    Shape shape = array.shape();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(shape.axes() + "\n" + shape.toString().replace('x', ' ') + "\n");
    int width = shape.size(shape.axes() - 1);
    Entries entries = array.entries();
    for (long i = 0; i < shape.cellCount(); i++) {
      text.write(entry(entries, i));
      text.write((i + 1) % width == 0 ? '\n' : ' ');
    }
    text.flush();
  }

  /** Returns an entry as a plain decimal or an infinity. */
  public static String entry(Entries entries, long offset) {
    if (entries.encoding() instanceof Encoding.Scaled scaled
        && scaled.scale() == 0
        && entries.infinity(offset) == 0) {
      return Long.toString(entries.reader().word(offset));
    }
    return entries.get(offset).toString();
  }
}
