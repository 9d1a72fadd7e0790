package org.monge.internal.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.monge.array.BadInputException;
import org.monge.internal.array.Limits;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.json.JsonFile;
import org.monge.internal.option.Mentions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Storage;

/** Holds a value of a plan's JSON with its place, so that each refusal can name it. */
final class Node {
  private static final int DEEPEST = 20;

  private final String file;
  private final String path;
  private final int line;
  private final JsonToken kind;
  private final String text;
  private final List<Node> items = new ArrayList<>();
  private final Map<String, Node> fields = new LinkedHashMap<>();

  private Node(String file, String path, JsonParser json) throws IOException {
    this.file = file;
    this.path = path;
    this.line = json.currentTokenLocation().getLineNr();
    this.kind = json.currentToken();
    this.text = json.getText();
    while (kind == JsonToken.START_ARRAY && json.nextToken() != JsonToken.END_ARRAY) {
      items.add(new Node(file, path + "[" + items.size() + "]", json));
    }
    while (kind == JsonToken.START_OBJECT && json.nextToken() != JsonToken.END_OBJECT) {
      String name = json.currentName();
      json.nextToken();
      fields.put(
          name, new Node(file, (path.isEmpty() ? "" : path + ".") + Excerpt.plain(name), json));
    }
  }

  /** Reads a file that holds one JSON value. Comments and trailing commas are let through. */
  static Node read(Storage storage, String location) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();
    return JsonFile.read(
        storage,
        location,
        factory,
        json -> {
          if (json.nextToken() == null) {
            throw new BadInputException("the plan is empty");
          }
          Node root = new Node(location, "", json);
          if (json.nextToken() != null) {
            throw new BadInputException(
                JsonFile.place(json.currentTokenLocation())
                    + "there is text after the end of the plan");
          }
          return root;
        });
  }

  BadInputException refusal(String cause) {
    String place = file + ": line " + line + ": " + (path.isEmpty() ? "" : path + ": ");
    // The place names the key already, and in a plan it is no flag.
    String plain = cause.replace(Mentions.of(path) + ": ", "");
    return new BadInputException(place + Excerpt.whole(plain));
  }

  /** Runs a step, and gives any refusal of its own this place. */
  <T> T checking(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the values with this one added, as the option's own parser reads it. */
  OptionValues addTo(OptionValues values, Option<?> option) {
    String given = option.form() == Option.Syntax.SWITCH ? String.valueOf(flag()) : text();
    return checking(() -> values.withText(option, given));
  }

  boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }

  Map<String, Node> fields() {
    if (!isObject()) {
      throw refusal("this must be an object, in { }");
    }
    return fields;
  }

  /** Refuses any other key, as a misspelt one would silently change what is run. */
  void allow(String... keys) {
    for (Map.Entry<String, Node> field : fields().entrySet()) {
      if (!List.of(keys).contains(field.getKey())) {
        throw field.getValue().refusal("unknown key; choose from " + String.join(", ", keys));
      }
    }
  }

  /** Returns a field, if it is present and not null. */
  Optional<Node> find(String key) {
    return Optional.ofNullable(fields().get(key)).filter(n -> n.kind != JsonToken.VALUE_NULL);
  }

  Node require(String key) {
    return find(key).orElseThrow(() -> refusal("\"" + key + "\" is missing"));
  }

  /** Returns the items of a list. Any other value stands for a list of itself. */
  List<Node> items() {
    return kind == JsonToken.START_ARRAY ? items : List.of(this);
  }

  String text() {
    if (!kind.isScalarValue()) {
      throw refusal("this must be a single value");
    }
    return text;
  }

  boolean flag() {
    if (!kind.isBoolean()) {
      throw refusal("this must be true or false");
    }
    return kind == JsonToken.VALUE_TRUE;
  }

  /** Reads a number, with or without quotes, and drops its trailing zeros. */
  BigDecimal number() {
    try {
      BigDecimal number = text().length() > Limits.DIGITS ? null : new BigDecimal(text);
      if (number == null || !Limits.admits(number)) {
        throw refusal("the number is past the limit of " + Limits.DIGITS + " digits");
      }
      return number.stripTrailingZeros();
    } catch (NumberFormatException e) {
      throw refusal(Excerpt.of(text) + " is not a number");
    }
  }

  long whole(long least, long most) {
    BigDecimal number = number();
    if (number.scale() > 0
        || number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw refusal(
          Excerpt.of(text)
              + " is not a whole number"
              + (least == Long.MIN_VALUE ? " of 64 bits" : " from " + least + " to " + most));
    }
    return number.longValueExact();
  }

  /** Returns the choice whose {@code toString} is this value. */
  <T> T choice(List<T> choices) {
    return choices.stream()
        .filter(choice -> choice.toString().equals(text()))
        .findFirst()
        .orElseThrow(() -> refusal(Excerpt.of(text) + " is not one of " + choices));
  }
}
