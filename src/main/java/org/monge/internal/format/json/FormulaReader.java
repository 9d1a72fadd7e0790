package org.monge.internal.format.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.sniff.TextFile;
import org.monge.internal.formula.Data;
import org.monge.internal.formula.Formula;
import org.monge.internal.formula.Scope;
import org.monge.internal.run.Storage;

/** Reads a file with the key {@code monge_formula}, whose array is computed and not stored. */
public final class FormulaReader implements Scope {
  static final String KEY = "monge_formula";

  static final int VERSION = 1;

  private final Node root;
  private final FormulaData data;

  /** This says for each name what it stands for: an axis, a parameter or data. */
  private final Map<String, String> kinds = new LinkedHashMap<>();

  private final Map<String, Data> parameters = new HashMap<>();
  private final List<String> axes = new ArrayList<>();
  private final List<Long> sizes = new ArrayList<>();

  private FormulaReader(Node root, TextFile file) {
    this.root = root;
    this.data = new FormulaData(root, file, this::whole);
  }

  /** Refuses a file that is no formula, or one of a later release. */
  static void requireVersion(Node root) {
    if (root.require(KEY).whole(1, Integer.MAX_VALUE) > VERSION) {
      throw root.require(KEY).refusal("this release reads formulas up to version " + VERSION);
    }
  }

  static Input read(Node root, TextFile file) {
    requireVersion(root);
    if (file.options().dataAxes() > 0) {
      throw new BadInputException("it is a formula, which cannot be the data of another");
    }
    Map<String, BigDecimal> given = FormulaParameters.given(file.options());
    if (root.find(FormulaFamily.KEY).isPresent()) {
      return FormulaFamily.read(root, given);
    }
    root.allow(KEY, "axes", "shape", "parameters", "data", "cost");
    return new FormulaReader(root, file).read(given);
  }

  /** Returns where the data files of a formula lie. Any other file, or a faulty one, has none. */
  public static List<String> dataFiles(Storage storage, String location) {
    try {
      // A pipe can be read only once.
      if (storage.size(location) < 0) {
        return List.of();
      }
      return ByteSource.read(
              storage,
              location,
              source ->
                  source.head(64).contains("{")
                      ? Text.read(source, null, FormulaReader::namedFiles)
                      : List.<String>of())
          .stream()
          .map(name -> Storage.sibling(location, name))
          .toList();
    } catch (BadInputException | IOException e) {
      return List.of();
    }
  }

  private static List<String> namedFiles(Text text) throws IOException {
    List<String> names = new ArrayList<>();
    boolean formula = false;
    try (JsonCursor json = new JsonCursor(text.open(), new NumberParser('.'))) {
      boolean object = json.next() == JsonToken.START_OBJECT;
      while (object && json.next() == JsonToken.FIELD_NAME) {
        String key = json.text();
        formula |= key.equals(KEY);
        boolean isData = json.next() == JsonToken.START_OBJECT && key.equals("data");
        while (isData && json.next() == JsonToken.FIELD_NAME) {
          if (json.next() == JsonToken.VALUE_STRING) {
            names.add(json.text());
          }
          json.skipValue();
        }
        json.skipValue();
      }
    }
    return formula ? names : List.of();
  }

  private Input read(Map<String, BigDecimal> given) {
    for (Map.Entry<String, Node> field : root.fieldsOf("parameters").entrySet()) {
      declare(field.getKey(), "a parameter", field.getValue());
      BigDecimal value = given.getOrDefault(field.getKey(), field.getValue().number());
      parameters.put(field.getKey(), Data.constant(value));
    }
    Node stated = root.require("shape");
    stated.items().forEach(size -> sizes.add(whole(size, 1, Limits.CELLS)));
    Shape shape = stated.checking(() -> Shapes.unlimited(sizes));
    Node named = root.require("axes");
    for (Node axis : named.items()) {
      declare(axis.text(), "an axis", axis);
      axes.add(axis.text());
    }
    if (axes.size() != shape.axes()) {
      throw named.refusal("it names " + axes.size() + ", and the shape has " + shape.axes());
    }
    root.fieldsOf("data").forEach((name, node) -> declare(name, "data", node));
    Node cost = root.require("cost");
    String text = cost.text();
    CostSource source = cost.checking(() -> new Formula(text, this).over(shape));
    List<String> notes = new ArrayList<>(data.notes());
    if (Tiles.isLarge(shape) && !source.encoding().hasWords()) {
      notes.add(
          "Its steps do not fit 64 bits, so it is worked out in long decimals, which is far slower. Data rounded to a few decimal places, as text or integers, may avoid that.");
    }
    return new Input(source, null, "formula", notes);
  }

  private void declare(String name, String kind, Node place) {
    String other = kinds.put(place.checking(() -> Formula.checkedName(name)), kind);
    if (other != null) {
      throw place.refusal(Excerpt.of(name) + " is already the name of " + other);
    }
  }

  /** Reads a whole number, which may be a formula in the parameters, such as {@code "2 * n"}. */
  private long whole(Node node, long least, long most) {
    String text = node.text();
    BigDecimal number = node.checking(() -> new Formula(text, new Constants()).constant());
    return node.whole(number, least, most);
  }

  @Override
  public int axis(String name) {
    return axes.indexOf(name);
  }

  @Override
  public int size(int axis) {
    return sizes.get(axis).intValue();
  }

  @Override
  public @Nullable Data data(String name, int indices) {
    return parameters.containsKey(name) ? parameters.get(name) : data.find(name, indices);
  }

  @Override
  public List<String> names() {
    return List.copyOf(kinds.keySet());
  }

  /** Offers the parameters alone. */
  private final class Constants implements Scope {
    @Override
    public int axis(String name) {
      return -1;
    }

    @Override
    public int size(int axis) {
      throw new IndexOutOfBoundsException(axis);
    }

    @Override
    public @Nullable Data data(String name, int indices) {
      return parameters.get(name);
    }

    @Override
    public List<String> names() {
      return List.copyOf(root.fieldsOf("parameters").keySet());
    }
  }
}
