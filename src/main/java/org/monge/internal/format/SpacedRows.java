package org.monge.internal.format;

import java.io.IOException;
import java.io.Reader;
import org.monge.array.BadInputException;

/** Rows with runs of white space between fields. A name in double quotes may hold spaces. */
final class SpacedRows extends Rows {
  private final Tokens tokens;
  private boolean started;
  private boolean more;

  SpacedRows(Reader reader) {
    this.tokens = new Tokens(reader, new NumberParser('.'));
  }

  @Override
  boolean fetch() throws IOException {
    more = started ? more : tokens.nextWord();
    started = true;
    if (!more) {
      return false;
    }
    begin(tokens.line());
    boolean comment = tokens.opensComment();
    do {
      if (!comment && tokens.opensComment()) {
        tokens.skipLine();
      } else if (!comment && tokens.buffer()[tokens.start()] == '"') {
        addQuoted();
      } else {
        add(tokens.buffer(), tokens.start(), tokens.end(), false);
      }
      more = tokens.nextWord();
    } while (more && !tokens.startsLine());
    return true;
  }

  private void addQuoted() throws IOException {
    StringBuilder text = new StringBuilder(tokens.text().substring(1));
    while (text.length() == 0 || text.charAt(text.length() - 1) != '"') {
      if (!tokens.nextWord() || tokens.startsLine()) {
        throw new BadInputException("line " + line() + ": a quote is not closed");
      }
      text.append(' ').append(tokens.text());
    }
    String field = text.substring(0, text.length() - 1).replace("\"\"", "\"").replace("\\\"", "\"");
    add(field.toCharArray(), 0, field.length(), true);
  }

  @Override
  boolean isSpaced() {
    return true;
  }

  @Override
  boolean isComment() {
    return true;
  }

  @Override
  public void close() throws IOException {
    tokens.close();
  }
}
