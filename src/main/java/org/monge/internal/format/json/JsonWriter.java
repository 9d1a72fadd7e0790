package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Entries;
import org.monge.internal.format.dense.DenseTextWriter;

/** Writes nested lists, inside an object with the index names where there are any. */
public final class JsonWriter {
  /** The object with names carries this version. */
  static final int VERSION = 1;

  private JsonWriter() {}

  public static void write(CostSource array, OutputStream out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      if (array.isNamed()) {
        json.writeStartObject();
        json.writeNumberField("monge_array", VERSION);
        json.writeArrayFieldStart("names");
        for (int k = 0; k < array.shape().axes(); k++) {
          String[] names = array.names(k).toArray(new String[0]);
          json.writeArray(names, 0, names.length);
        }
        json.writeEndArray();
        json.writeFieldName("costs");
        writeNested(json, array.shape(), array.entries(), 0, 0);
        json.writeEndObject();
      } else {
        writeNested(json, array.shape(), array.entries(), 0, 0);
      }
      json.writeRaw('\n');
    }
  }

  private static void writeNested(
      JsonGenerator json, Shape shape, Entries entries, int axis, long offset) throws IOException {
    if (axis < shape.axes()) {
      json.writeStartArray();
      for (int i = 0; i < shape.size(axis); i++) {
        writeNested(json, shape, entries, axis + 1, offset + i * shape.longStride(axis));
      }
      json.writeEndArray();
    } else if (entries.infinity(offset) != 0) {
      json.writeString(DenseTextWriter.entry(entries, offset));
    } else {
      json.writeNumber(DenseTextWriter.entry(entries, offset));
    }
  }
}
