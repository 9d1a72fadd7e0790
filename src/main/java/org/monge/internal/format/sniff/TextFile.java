package org.monge.internal.format.sniff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.table.Dialect;

/**
 * Holds a text with what its first lines show, for each format of text to claim or to pass over.
 *
 * @param head the first lines that are not blank, of which there is at least one
 * @param extension the end of the file's name, as {@link FileNames#extension} gives it
 * @param neighbours reads a file that this one names
 * @param number the parser for all of the file's numbers, which gathers their decimal marks
 * @param notes where a reader adds what the user should be told about the whole file
 */
public record TextFile(
    Text text,
    List<String> head,
    String extension,
    Dialect dialect,
    ReadOptions options,
    Neighbours neighbours,
    NumberParser number,
    List<String> notes) {

  /** Reads the arrays of a file by the name that another file gives for it. */
  public interface Neighbours {
    List<Input> read(String name, ReadOptions options);
  }

  /** Returns this file for a second reading, with a decimal comma. */
  public TextFile withDecimalComma() {
    return new TextFile(
        text,
        head,
        extension,
        dialect,
        options,
        neighbours,
        new NumberParser(','),
        new ArrayList<>());
  }

  public Words words() throws IOException {
    return new Words(text.open(), number);
  }
}
