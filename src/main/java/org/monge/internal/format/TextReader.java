package org.monge.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Words;
import org.monge.internal.format.csv.CsvWriter;
import org.monge.internal.format.csv.TableReader;
import org.monge.internal.format.dense.DenseTextReader;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.json.JsonReader;
import org.monge.internal.format.sniff.Separator;
import org.monge.internal.format.sniff.TextSniffer;
import org.monge.internal.format.table.RowCursor;
import org.monge.internal.format.tsplib.TsplibReader;

/** Picks the reader for a text from its first lines, and settles its decimal mark. */
final class TextReader implements Text.Reading<List<Input>> {
  private final String extension;
  private final ReadOptions given;

  TextReader(String name, ReadOptions given) {
    this.extension = FileNames.extension(name);
    this.given = given;
  }

  @Override
  public List<Input> from(Text text) throws IOException {
    List<String> head = text.head();
    if (head.isEmpty()) {
      throw new BadInputException("it holds no numbers; the file is empty");
    }
    ReadOptions options = CsvWriter.settled(head.get(0), given);
    Separator separator = Separator.of(head, options);
    Format format = TextSniffer.format(head, separator, extension, options);
    List<String> notes = new ArrayList<>();
    NumberParser number = new NumberParser(options.decimalMark());
    List<Input> inputs = read(text, format, separator, number, options, notes);
    List<String> markNotes = new ArrayList<>();
    if (!number.marks().settle(format.isTable() ? separator.sign() : ' ', markNotes)) {
      notes.clear();
      inputs = read(text, format, separator, new NumberParser(','), options, notes);
    }
    notes.addAll(markNotes);
    if (text.isFallback()) {
      notes.add("The text is not UTF-8, and is read as Windows-1252; see ‹option encoding›.");
    }
    List<Input> noted = new ArrayList<>();
    for (Input input : inputs) {
      noted.add(input.withNotes(notes));
    }
    return noted;
  }

  private static List<Input> read(
      Text text,
      Format format,
      Separator separator,
      NumberParser number,
      ReadOptions options,
      List<String> notes)
      throws IOException {
    if (format == Format.JSON) {
      return JsonReader.read(text, number, options, notes);
    }
    if (!format.isTable()) {
      try (Words words = new Words(text.open(), number)) {
        Input input =
            format == Format.TSPLIB
                ? TsplibReader.read(words, options)
                : DenseTextReader.read(words, options);
        if (input != null) {
          return List.of(input);
        }
      }
    }
    // A class and no lambda: a JVM's first lambda takes longer than reading a small file.
    RowCursor.Opener opener =
        new RowCursor.Opener() {
          @Override
          public RowCursor open() throws IOException {
            return RowCursor.open(text, separator);
          }
        };
    return new TableReader(opener, options).read(number, notes);
  }
}
