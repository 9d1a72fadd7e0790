package org.monge.internal.certificate;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Order;
import org.monge.array.Shape;

/**
 * Reads the JSON of a certificate token by token, against what the format says comes next.
 *
 * <p>So nesting is never deeper than the format's own, and memory follows the bytes that are there,
 * never a declared size.
 */
final class Tokens {
  /** Reads one element of a list. */
  @FunctionalInterface
  interface Element<T> {
    T read() throws IOException;
  }

  private final JsonParser parser;
  private @Nullable JsonToken peeked;

  Tokens(JsonParser parser) {
    this.parser = parser;
  }

  void startObject() throws IOException {
    take(JsonToken.START_OBJECT, "'{'");
  }

  void endObject() throws IOException {
    take(JsonToken.END_OBJECT, "'}'");
  }

  /** Reads a key, which must be this one; its value comes next. */
  Tokens key(String name) throws IOException {
    if (next() != JsonToken.FIELD_NAME || !parser.currentName().equals(name)) {
      throw fault("expected the key \"" + name + "\"");
    }
    return this;
  }

  String text() throws IOException {
    take(JsonToken.VALUE_STRING, "a string");
    return parser.getText();
  }

  /** Reads a string that is the {@code toString} of one of the choices. */
  <T> T oneOf(List<T> choices) throws IOException {
    String text = text();
    for (T choice : choices) {
      if (choice.toString().equals(text)) {
        return choice;
      }
    }
    throw fault("expected one of " + choices);
  }

  boolean bool() throws IOException {
    JsonToken token = next();
    if (token != JsonToken.VALUE_TRUE && token != JsonToken.VALUE_FALSE) {
      throw fault("expected true or false");
    }
    return token == JsonToken.VALUE_TRUE;
  }

  /** Reads a whole number from 0 to bound - 1. */
  int below(int bound) throws IOException {
    return (int) below((long) bound);
  }

  private long below(long bound) throws IOException {
    if (next() != JsonToken.VALUE_NUMBER_INT
        || parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
        || parser.getLongValue() < 0
        || parser.getLongValue() >= bound) {
      throw fault("expected a whole number from 0 to " + (bound - 1));
    }
    return parser.getLongValue();
  }

  /** Reads a list of at most {@code most} whole numbers, each below the bound. */
  int[] ints(int most, int bound) throws IOException {
    IntStream.Builder values = IntStream.builder();
    take(JsonToken.START_ARRAY, "'['");
    for (int count = 0; moveToElement(count, most); count++) {
      values.add(below(bound));
    }
    return values.build().toArray();
  }

  /** Reads the row-major number of a cell. */
  long cell(Shape shape) throws IOException {
    return below(shape.cellCount());
  }

  /** Reads a list of at most {@code most} cells. */
  long[] cells(int most, Shape shape) throws IOException {
    return list(most, () -> cell(shape)).stream().mapToLong(Long::longValue).toArray();
  }

  /** Reads a list of at most {@code most} elements. */
  <T> List<T> list(int most, Element<T> element) throws IOException {
    List<T> elements = new ArrayList<>();
    take(JsonToken.START_ARRAY, "'['");
    while (moveToElement(elements.size(), most)) {
      elements.add(element.read());
    }
    return elements;
  }

  /** Reads, for each axis, a list of its indices. */
  int[][] indicesByAxis(Shape shape) throws IOException {
    int[][] lists = new int[shape.axes()][];
    take(JsonToken.START_ARRAY, "'['");
    for (int k = 0; k < lists.length; k++) {
      lists[k] = ints(shape.size(k), shape.size(k));
    }
    take(JsonToken.END_ARRAY, "']' after a list for each of the " + lists.length + " axes");
    return lists;
  }

  /** Reads the key {@code permutations} and its order of a shape. */
  Order order(Shape shape) throws IOException {
    int[][] permutations = key("permutations").indicesByAxis(shape);
    for (int k = 0; k < permutations.length; k++) {
      if (permutations[k].length != shape.size(k)) {
        throw fault("the order of axis " + k + " needs " + shape.size(k) + " indices");
      }
    }
    return Order.of(permutations);
  }

  void end() throws IOException {
    if (next() != null) {
      throw fault("there is more after the end of the certificate");
    }
  }

  /** Returns a refusal that points at the token that was read last. */
  BadInputException fault(String cause) {
    return new BadInputException(place(parser.currentTokenLocation()) + cause);
  }

  static String place(JsonLocation location) {
    return "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
  }

  private boolean moveToElement(int count, int most) throws IOException {
    JsonToken token = next();
    if (token == JsonToken.END_ARRAY) {
      return false;
    }
    if (count == most) {
      throw fault("this list can hold at most " + most + " elements");
    }
    peeked = token;
    return true;
  }

  private void take(JsonToken token, String what) throws IOException {
    if (next() != token) {
      throw fault("expected " + what);
    }
  }

  private @Nullable JsonToken next() throws IOException {
    JsonToken token = peeked != null ? peeked : parser.nextToken();
    peeked = null;
    return token;
  }
}
