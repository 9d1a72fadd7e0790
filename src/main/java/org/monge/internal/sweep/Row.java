package org.monge.internal.sweep;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.monge.array.Shape;
import org.monge.internal.format.table.CsvText;

/** Holds one array's results. A row has no line break, so a file of rows can be read by lines. */
final class Row {
  private static final List<Column> COLUMNS = List.of(Column.values());

  private final Map<Column, String> fields = new EnumMap<>(Column.class);

  /** Reads a row, or returns nothing if the line is damaged. Its instance then runs again. */
  static Optional<Row> parse(String line) {
    try {
      List<String> texts = CsvReader.builder().ofSingleCsvRecord(line).getFields();
      if (texts.size() != COLUMNS.size()) {
        return Optional.empty();
      }
      Row row = new Row();
      for (int i = 0; i < texts.size(); i++) {
        Column column = COLUMNS.get(i);
        row.fields.put(column, column.isText() ? CsvText.unguard(texts.get(i)) : texts.get(i));
      }
      return row.isSound() ? Optional.of(row) : Optional.empty();
    } catch (CsvParseException e) {
      return Optional.empty();
    }
  }

  private boolean isSound() {
    try {
      Stream.of(Column.D, Column.N, Column.NOISE, Column.BUDGET, Column.PEELED, Column.SECONDS)
          .forEach(this::number);
      return isError()
          || (!get(Column.VERDICT).isEmpty() && Shape.parse(get(Column.SHAPE)).diagonal() > 0);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  Row set(Column column, Object value) {
    char[] text = value.toString().toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = Character.isISOControl(text[i]) ? ' ' : text[i];
    }
    fields.put(column, new String(text));
    return this;
  }

  String get(Column column) {
    return fields.getOrDefault(column, "");
  }

  /** Returns a field as a number, or NaN if it is empty. */
  double number(Column column) {
    return get(column).isEmpty() ? Double.NaN : Double.parseDouble(get(column));
  }

  boolean isError() {
    return !get(Column.ERROR).isEmpty();
  }

  /** Returns whether more time could give a better answer. */
  boolean isOpen() {
    return get(Column.VERDICT).equals("undecided") || get(Column.VERDICT).equals("feasible");
  }

  String line() {
    StringJoiner line = new StringJoiner(",");
    for (Column column : COLUMNS) {
      String text = get(column);
      line.add(column.isText() || text.contains(",") ? CsvText.field(text) : text);
    }
    return line.toString();
  }
}
