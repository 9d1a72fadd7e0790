package org.monge.internal.format.table;

import java.io.IOException;
import java.io.Reader;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.Words;

/** Reads rows with white space between their fields. A name in double quotes may hold spaces. */
final class SpacedRows extends RowCursor {
  private final Words words;
  private boolean started;
  private boolean more;

  SpacedRows(Reader reader) {
    this.words = new Words(reader, new NumberParser('.'));
  }

  @Override
  public boolean fetch() throws IOException {
    more = started ? more : words.nextWord();
    started = true;
    if (!more) {
      return false;
    }
    begin(words.line());
    boolean comment = words.opensComment();
    do {
      if (!comment && words.opensComment()) {
        words.skipLine();
      } else if (!comment && words.buffer()[words.start()] == '"') {
        addQuoted();
      } else {
        add(words.buffer(), words.start(), words.end(), false);
      }
      more = words.nextWord();
    } while (more && !words.startsLine());
    return true;
  }

  private void addQuoted() throws IOException {
    StringBuilder text = new StringBuilder(words.text().substring(1));
    while (text.length() == 0 || text.charAt(text.length() - 1) != '"') {
      if (!words.nextWord() || words.startsLine()) {
        throw new BadInputException("line " + line() + ": a quote is not closed");
      }
      text.append(' ').append(words.text());
    }
    String field = text.substring(0, text.length() - 1).replace("\"\"", "\"").replace("\\\"", "\"");
    add(field.toCharArray(), 0, field.length(), true);
  }

  @Override
  public boolean isSpaced() {
    return true;
  }

  @Override
  public void close() throws IOException {
    words.close();
  }
}
