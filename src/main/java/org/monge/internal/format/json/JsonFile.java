package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Reading;
import org.monge.internal.format.io.Text;
import org.monge.internal.run.Storage;

/** Opens JSON that is no array, such as a plan, in all the ways that an array can be saved. */
public final class JsonFile {

  private JsonFile() {}

  /** Runs a reading. Any fault, even its own, becomes a refusal that starts with the location. */
  public static <T> T read(
      Storage storage, String location, JsonFactory factory, Reading<JsonParser, T> reading) {
    return Text.read(
        storage, location, null, text -> run(factory.createParser(text.open()), reading));
  }

  private static <T> T run(JsonParser json, Reading<JsonParser, T> reading) throws IOException {
    try {
      return reading.from(json);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          place(json.currentLocation()) + "a value is too long, or nested too deeply", e);
    } catch (JsonProcessingException e) {
      throw invalid(json, e);
    } finally {
      json.close();
    }
  }

  /** Returns the start of a message about a place. */
  public static String place(JsonLocation location) {
    return "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
  }

  static BadInputException invalid(JsonParser json, JsonProcessingException e) {
    // Jackson goes on to name its own settings and sources.
    String cause =
        e.getOriginalMessage()
            .replaceFirst("\\(('.+?') \\(code[^)]*\\)\\)", "$1")
            .split(": | \\(code| \\(start| \\(for", 2)[0];
    String place = place(e.getLocation() == null ? json.currentLocation() : e.getLocation());
    return new BadInputException(place + "it is not valid JSON: " + Excerpt.plain(cause), e);
  }
}
