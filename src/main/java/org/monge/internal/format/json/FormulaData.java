package org.monge.internal.format.json;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monge.array.Shape;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.Limits;
import org.monge.internal.array.LongBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.base.Shapes;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Heap;
import org.monge.internal.format.sniff.TextFile;
import org.monge.internal.formula.Data;
import org.monge.internal.run.Dice;
import org.monge.internal.run.Sha256;

/** Reads the {@code data} of a formula file: lists, other files and seeded draws. */
final class FormulaData {
  /** Draws stay within this size, where the bias of {@link Dice} is too small to matter. */
  private static final long LARGEST_DRAW = 1_000_000_000_000_000L;

  /** Reads a whole number in a range, which the file may give by its parameters. */
  interface WholeNumbers {
    long read(Node node, long least, long most);
  }

  private final Node root;
  private final TextFile file;
  private final WholeNumbers wholes;
  private final Map<String, Data> known = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  FormulaData(Node root, TextFile file, WholeNumbers wholes) {
    this.root = root;
    this.file = file;
    this.wholes = wholes;
  }

  /** Returns how the files were read. */
  List<String> notes() {
    return notes;
  }

  /** Returns the data of a name, or null. It is read at its first use, with so many indices. */
  @Nullable Data find(String name, int indices) {
    Node node = root.fieldsOf("data").get(name);
    return node == null ? null : known.computeIfAbsent(name, unused -> read(name, node, indices));
  }

  private Data read(String name, Node node, int indices) {
    if (node.isObject()) {
      return draw(name, node);
    }
    return node.isString() ? node.checking(() -> load(node.text(), indices)) : listed(node);
  }

  private Data load(String name, int indices) {
    ReadOptions options = file.options().forData(Math.max(1, indices));
    Input input = file.neighbours().read(name, options).get(0);
    input.notes().forEach(note -> notes.add(Excerpt.plain(name) + ": " + note));
    Shape shape = input.source().shape();
    boolean line = indices == 1 && shape.axes() == 2 && shape.diagonal() == 1;
    return new Data(input.source(), line ? new int[] {shape.cells()} : shape.sizes());
  }

  /** Reads nested lists, or a single number. The first list at each depth gives its size. */
  private static Data listed(Node node) {
    List<Integer> sizes = new ArrayList<>();
    for (Node level = node; level.isList(); level = level.items().get(0)) {
      if (level.items().isEmpty()) {
        throw level.refusal("the list is empty");
      }
      sizes.add(level.items().size());
    }
    EntryBuffer entries = new EntryBuffer(ReadOptions.DEFAULT);
    addItems(node, sizes, entries);
    return of(entries.entries(0), sizes.stream().mapToInt(size -> size).toArray());
  }

  private static void addItems(Node node, List<Integer> sizes, EntryBuffer entries) {
    if (sizes.isEmpty()) {
      NumberParser number = new NumberParser('.');
      NumberParser.Kind kind = number.parse(node.text());
      if (!entries.add(kind, number)) {
        NumberParser.Kind found = kind.isNumber() ? kind : NumberParser.Kind.TEXT;
        throw node.refusal("it " + NumberParser.fault(found, node.text()));
      }
    } else if (!node.isList() || node.items().size() != sizes.get(0)) {
      throw node.refusal("this must be a list of " + sizes.get(0) + ", as the first is");
    } else {
      node.items().forEach(item -> addItems(item, sizes.subList(1, sizes.size()), entries));
    }
  }

  /** The name is a part of the seed, so that adding or moving other data changes no draw. */
  private Data draw(String name, Node node) {
    node.allow("uniform", "shape");
    List<Node> ends = node.require("uniform").items();
    if (ends.size() != 2) {
      throw node.require("uniform").refusal("give the least and the greatest number, as [0, 99]");
    }
    long low = wholes.read(ends.get(0), -LARGEST_DRAW, LARGEST_DRAW);
    long high = wholes.read(ends.get(1), low, LARGEST_DRAW);
    Node stated = node.require("shape");
    List<Long> sizes = new ArrayList<>();
    stated.items().forEach(size -> sizes.add(wholes.read(size, 1, Limits.CELLS)));
    int axes = sizes.size();
    sizes.add(1L);
    Shape shape = stated.checking(() -> Shapes.of(sizes));
    Heap.require(16L * shape.cells(), shape);
    Optional<Node> seed = Optional.ofNullable(root.fieldsOf("parameters").get("seed"));
    long chosen = FormulaParameters.seed(seed, FormulaParameters.given(file.options()));
    byte[] hash = Sha256.start().digest((chosen + " " + name).getBytes(StandardCharsets.UTF_8));
    Dice dice = new Dice(ByteBuffer.wrap(hash).getLong());
    long[] values = new long[shape.cells()];
    Arrays.setAll(values, i -> low + dice.below(high - low + 1));
    return of(new LongBlock(values, 0), Arrays.copyOf(shape.sizes(), axes));
  }

  private static Data of(EntryBlock entries, int[] sizes) {
    return new Data(new StoredSource(Shape.of(entries.size(), 1), entries), sizes);
  }
}
