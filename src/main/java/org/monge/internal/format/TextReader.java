package org.monge.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;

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
      try (Tokens tokens = new Tokens(text.open(), number)) {
        Input input =
            format == Format.TSPLIB
                ? TsplibReader.read(tokens, options)
                : DenseTextReader.read(tokens, options);
        if (input != null) {
          return List.of(input);
        }
      }
    }
    // A class and no lambda: a JVM's first lambda takes longer than reading a small file.
    Rows.Opener opener =
        new Rows.Opener() {
          @Override
          public Rows open() throws IOException {
            return Rows.open(text, separator);
          }
        };
    return new TableReader(opener, options).read(number, notes);
  }
}
