package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.sniff.Headings;
import org.monge.internal.format.table.Columns;
import org.monge.internal.format.table.LongTable;

/** Reads JSON that names its cells: records with a cell each, or objects nested by index name. */
final class JsonTables {
  private final JsonCursor json;
  private final ReadOptions options;
  private @Nullable LongTable nested;
  private int depth;

  JsonTables(JsonCursor json, ReadOptions options) {
    this.json = json;
    this.options = options;
  }

  /** Reads records from the current one, to the end of their list or, as JSON Lines, the file. */
  List<Input> readRecords(boolean inList) throws IOException {
    int line = json.line();
    Map<String, Scalar> record = readRecord();
    List<String> keys = new ArrayList<>(record.keySet());
    Columns columns = Columns.of(keys, withCostKey(keys));
    LongTable table = columns.table(keys, LongTable.NameOrder.FIRST_APPEARANCE, options, "record");

    for (long count = 1; ; count++) {

      if (!keys.containsAll(record.keySet()) && options.axes().isEmpty()) {
        throw new BadInputException(
            "line "
                + line
                + ": record "
                + count
                + " has a key that the first lacks; see ‹option axes›");
      }
      Map<String, Scalar> row = record;
      columns.startRow(table, column -> value(row, keys.get(column)).text(), count);
      for (int column : columns.costs()) {
        Scalar cost = value(record, keys.get(column));
        table.addCost(cost.text(), cost.parser());
      }
      if (inList ? json.next() == JsonToken.END_ARRAY : !json.moveToAnother()) {
        return plausible(table.build("JSON records"), keys, count);
      }
      line = json.line();
      record = readRecord();
    }
  }

  /** Records may also be the rows of a matrix, which as a long table would be nearly empty. */
  private List<Input> plausible(List<Input> inputs, List<String> keys, long records) {
    if (!withCostKey(keys).namesColumns() && inputs.get(0).array().shape().cells() >= 2 * records) {
      throw new BadInputException(
          "it is ambiguous: each record may be a cell or a row of a matrix; for cells name the"
              + " cost with ‹option cost›, and save a matrix as nested lists or with orient=\"split\"");
    }
    return inputs;
  }

  /** Reads the current object, whose keys are the names of axis 0. */
  List<Input> readObjects() throws IOException {
    readObject(new ArrayList<>());
    if (nested == null) {
      throw new BadInputException("it holds no numbers");
    }
    return nested.build("nested JSON objects");
  }

  private void readObject(List<String> path) throws IOException {
    while (json.next() != JsonToken.END_OBJECT) {
      path.add(json.text());
      if (json.next() == JsonToken.START_OBJECT) {
        readObject(path);
      } else {
        LongTable table = nested == null ? start(path.size()) : nested;
        if (path.size() != depth || json.token() == JsonToken.START_ARRAY) {
          throw json.fault("[" + Excerpt.list(path) + "] is not a number " + depth + " keys deep");
        }
        table.startRow(null, path.toArray(new String[0]), json.line());
        table.addCost(json.value(), json.parser());
      }
      path.remove(path.size() - 1);
    }
  }

  private LongTable start(int axes) {
    List<String> levels = new ArrayList<>(List.of("outer keys"));
    for (int k = 2; k <= axes; k++) {
      levels.add("keys at level " + k);
    }
    depth = axes;
    nested =
        new LongTable(
            levels, List.of("values"), LongTable.NameOrder.FIRST_APPEARANCE, options, "line");
    return nested;
  }

  /** The order of keys means little in JSON, so a key with a cost's name wins over the last. */
  private ReadOptions withCostKey(List<String> keys) {
    for (int i = keys.size() - 1; i >= 0 && !options.namesColumns(); i--) {
      if (Headings.isCost(keys.get(i))) {
        return options.with(ReadOptions.COST, List.of(keys.get(i)));
      }
    }
    return options;
  }

  private Map<String, Scalar> readRecord() throws IOException {
    if (json.token() != JsonToken.START_OBJECT) {
      throw json.fault("a record, in braces, should be here");
    }
    Map<String, Scalar> record = new LinkedHashMap<>();
    while (json.next() != JsonToken.END_OBJECT) {
      String key = json.text();
      if (json.next().isStructStart()) {
        throw json.fault(Excerpt.of(key) + " should hold a name or a number");
      }
      if (record.put(key, new Scalar(json.value(), json.parser())) != null) {
        throw json.fault("the key " + Excerpt.of(key) + " is repeated");
      }
    }
    return record;
  }

  private Scalar value(Map<String, Scalar> record, String key) {
    Scalar value = record.get(key);
    return value != null ? value : new Scalar("", json.parser());
  }

  private record Scalar(String text, NumberParser parser) {}
}
