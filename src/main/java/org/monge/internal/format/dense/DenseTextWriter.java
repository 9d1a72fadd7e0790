package org.monge.internal.format.dense;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.monge.array.Shape;
import org.monge.internal.array.DenseArray;
import org.monge.internal.array.Entries;
import org.monge.internal.array.LongEntries;

/** Writes dense text: the number of axes, the sizes, and then the costs row by row. */
public final class DenseTextWriter {
  private DenseTextWriter() {}

  public static void write(DenseArray array, OutputStream out) throws IOException {
    Shape shape = array.shape();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(shape.axes() + "\n" + shape.toString().replace('x', ' ') + "\n");
    int width = shape.size(shape.axes() - 1);
    for (int i = 0; i < shape.cells(); i++) {
      text.write(entry(array.entries(), i));
      text.write((i + 1) % width == 0 ? '\n' : ' ');
    }
    text.flush();
  }

  /** Returns an entry as a plain decimal or an infinity. */
  public static String entry(Entries entries, int offset) {
    if (entries instanceof LongEntries longs && longs.scale() == 0 && longs.infinity(offset) == 0) {
      return Long.toString(longs.unscaled()[offset]);
    }
    return entries.get(offset).toString();
  }
}
