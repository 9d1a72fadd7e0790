package org.monge.internal.format.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;

/** Reads rows with a separator between their fields, by means of FastCSV. */
public final class CsvRows extends RowCursor {
  private static final int MOST_CHARS = 1 << 20;

  private final Reader reader;
  private final Iterator<Boolean> records;

  CsvRows(Reader reader, Dialect dialect) {
    this.reader = reader;
    this.records =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(dialect.padsQuotes())
            .maxBufferSize(MOST_CHARS)
            .build(new FieldSink(), reader)
            .iterator();
  }

  @Override
  public boolean fetch() throws IOException {
    try {
      return records.hasNext() && records.next();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      // FastCSV wraps whatever the reader below it throws.
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw new BadInputException(
          "line "
              + line()
              + ": a quote is not closed, text follows a closing quote, or a field is past the"
              + " limit of "
              + MOST_CHARS
              + " characters",
          e);
    }
  }

  /** A heading {@code #}, a name such as {@code #1} before numbers, or a {@code %} opens none. */
  @Override
  public boolean isComment() {
    String first = field(0);
    if (first.startsWith("# ") || (used() == 1 && !first.startsWith("%"))) {
      return true;
    }
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    for (int column = 1; column < used(); column++) {
      if (number.parse(field(column)) != NumberParser.Kind.TEXT) {
        return false;
      }
    }
    return first.length() > 1 && !first.startsWith("%");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private final class FieldSink extends AbstractBaseCsvCallbackHandler<Boolean> {
    @Override
    protected void handleBegin(long startingLine) {
      begin(startingLine);
    }

    @Override
    protected void handleField(int column, char[] field, int from, int length, boolean quoted) {
      add(field, from, from + length, quoted);
    }

    @Override
    protected Boolean buildRecord() {
      return true;
    }
  }
}
