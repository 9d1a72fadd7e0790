package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.internal.array.Problem;
import org.monge.result.Stats;
import org.monge.result.Violation;

/** The pieces that JSON results are made of. Indices start at 0, and exact numbers are strings. */
final class Json {
  /** Writes the keys of an object. */
  interface Keys {
    void write(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /** One object, with its line break. */
  static String line(Keys keys) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      keys.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static void ints(JsonGenerator json, int[] values) throws IOException {
    json.writeArray(values, 0, values.length);
  }

  static void texts(JsonGenerator json, String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(new String[0]), 0, texts.size());
  }

  static void cells(JsonGenerator json, String key, List<Cell> cells) throws IOException {
    json.writeArrayFieldStart(key);
    for (Cell cell : cells) {
      ints(json, cell.indices());
    }
    json.writeEndArray();
  }

  /** A string, or a list of them for lex. */
  static void cost(JsonGenerator json, String key, Cost cost) throws IOException {
    if (cost instanceof Cost.Vector vector) {
      json.writeArrayFieldStart(key);
      for (Cost component : vector.components()) {
        json.writeString(component.toString());
      }
      json.writeEndArray();
    } else {
      json.writeStringField(key, cost.toString());
    }
  }

  static void violation(JsonGenerator json, Violation violation) throws IOException {
    json.writeObjectFieldStart("violation");
    json.writeFieldName("pivot");
    ints(json, violation.pivot().indices());
    cells(json, "covering", violation.covering());
    cells(json, "completion", violation.completion());
    cost(json, "pivot_cost", violation.pivotCost());
    cost(json, "covering_cost", violation.coveringCost());
    json.writeEndObject();
  }

  /** What was asked: shape, algebra, direction, and any tolerance and index names. */
  static void problem(JsonGenerator json, Problem problem) throws IOException {
    json.writeFieldName("shape");
    ints(json, problem.shape().sizes());
    json.writeStringField("algebra", problem.algebra().toString());
    json.writeBooleanField("maximize", problem.maximize());
    if (problem.tolerance().signum() > 0) {
      json.writeStringField("tolerance", problem.tolerance().toPlainString());
    }
    if (problem.array().isNamed()) {
      json.writeArrayFieldStart("names");
      for (int k = 0; k < problem.shape().axes(); k++) {
        json.writeStartArray();
        for (int i = 0; i < problem.shape().size(k); i++) {
          json.writeString(problem.array().name(k, i));
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
  }

  static void stats(JsonGenerator json, Stats stats) throws IOException {
    json.writeObjectFieldStart("stats");
    for (Map.Entry<String, Number> entry : stats.values().entrySet()) {
      json.writeFieldName(entry.getKey());
      json.writeNumber(entry.getValue().toString());
    }
    json.writeEndObject();
  }
}
