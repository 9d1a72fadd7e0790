package org.monge.testing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.monge.array.Algebra;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;

/** The answered cases in the test resources, and the public files that live outside the project. */
public final class Cases {
  private Cases() {}

  /** One JSON object. Numbers and strings are both kept as text. */
  public record Case(Map<?, ?> fields) {
    public boolean has(String key) {
      return fields.get(key) != null;
    }

    public String text(String key) {
      return String.valueOf(fields.get(key));
    }

    public boolean flag(String key) {
      return Boolean.parseBoolean(text(key));
    }

    public List<String> texts(String key) {
      return ((List<?>) fields.get(key)).stream().map(String::valueOf).toList();
    }

    public Shape shape() {
      return Shape.parse(String.join("x", texts("shape")));
    }

    public Problem problem() {
      Algebra algebra =
          has("algebra") ? Algebra.valueOf(text("algebra").toUpperCase(Locale.ROOT)) : Algebra.SUM;
      return new Problem(CostArray.parse(shape(), texts("entries")), algebra, flag("maximize"));
    }

    @Override
    public String toString() {
      return text(has("name") ? "name" : "file");
    }
  }

  /** The cases of {@code recognize}, {@code graph} or {@code structure}. */
  public static List<Case> load(String name) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + name + ".jsonl")) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file under {@code ../shared/public}. Skips the test where that folder is absent. */
  public static Path publicFile(String name) {
    Path folder = Path.of("..", "shared", "public");
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Files.isDirectory(folder),
        "the public files are not part of the project, and " + folder + " is absent");
    return folder.resolve(name);
  }

  /** The answers for the public files. Skips the test where they are absent. */
  public static List<Case> publicAnswers() throws IOException {
    return parse(Files.readString(publicFile("expected.jsonl")));
  }

  /** Reads a JSON object from each line. */
  public static List<Case> parse(String lines) {
    List<Case> cases = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(lines)) {
      while (parser.nextToken() != null) {
        cases.add(new Case((Map<?, ?>) value(parser)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cases;
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Object> fields = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        fields.put(key, value(parser));
      }
      return fields;
    }
    return parser.hasToken(JsonToken.VALUE_NULL) ? null : parser.getText();
  }
}
