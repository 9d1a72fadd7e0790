package org.monge.internal.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.DoubleBlock;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.StoredSource;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.Floats;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.Heap;

/** Collects the rows of a long table that make one array. */
final class LongGroup {
  private final NameIndex[] names;
  private final int[][] indices;
  private final List<String> components;
  private final ReadOptions options;
  private final String unit;
  private final EntryBuffer exact;
  private long[] places = new long[0];
  private int rows;
  private double[] floats = new double[0];
  private int floatCount;
  private int filledFloats;
  private Encoding.@Nullable Binary precision;

  LongGroup(int axes, List<String> components, ReadOptions options, String unit) {
    this.names = new NameIndex[axes];
    for (int k = 0; k < axes; k++) {
      names[k] = new NameIndex();
    }
    this.indices = new int[axes][0];
    this.components = components;
    this.options = options;
    this.unit = unit;
    this.exact = new EntryBuffer(options);
  }

  void startRow(String[] rowNames, long place) {
    if (rows == places.length) {
      places = Arrays.copyOf(places, EntryBuffer.grown(rows));
      for (int k = 0; k < names.length; k++) {
        indices[k] = Arrays.copyOf(indices[k], places.length);
      }
    }
    for (int k = 0; k < names.length; k++) {
      indices[k][rows] = names[k].add(rowNames[k]);
    }
    places[rows++] = place;
  }

  void addCost(char[] text, int from, int to, NumberParser number) {
    NumberParser.Kind kind = number.parse(text, from, to);
    if (!exact.add(kind, number)) {
      throw fault(kind, new String(text, from, to - from));
    }
  }

  void addCost(double value, Encoding.Binary type) {
    if (Double.isNaN(value) && !options.fillsMissing()) {
      throw fault(NumberParser.Kind.MISSING, "NaN");
    }
    filledFloats += Double.isNaN(value) ? 1 : 0;
    precision = type;
    addFloat(Double.isNaN(value) ? Floats.filler(options) : value);
  }

  private void addFloat(double value) {
    if (floatCount == floats.length) {
      floats = Arrays.copyOf(floats, EntryBuffer.grown(floatCount));
    }
    floats[floatCount++] = value;
  }

  CostSource build(LongTable.NameOrder order, List<String> notes) {
    int width = components.size();
    if ((precision == null ? exact.size() : floatCount) != (long) rows * width) {
      throw new IllegalStateException(
          "each row needs " + width + " costs, all exact or all floats");
    }
    int[] sizes = new int[names.length + (width > 1 ? 1 : 0)];
    Arrays.fill(sizes, width);
    List<List<String>> ordered = new ArrayList<>();
    for (int k = 0; k < names.length; k++) {
      sizes[k] = names[k].size();
      ordered.add(names[k].names(order));
    }
    Shape shape = Shape.of(sizes);
    Heap.require(12L * shape.cells(), shape);
    int[] sources = sources(shape, ordered);
    int absent = shape.cells() / width - rows;
    if (absent > 0) {
      notes.add(EntryBuffer.filledNote(absent, "left out", options));
      for (NameIndex axis : names) {
        String doubt = axis.doubt();
        if (doubt != null) {
          notes.add(doubt);
        }
      }
    }
    CostSource array = new StoredSource(shape, entries(absent > 0, notes).select(sources));
    for (int k = 0; k < names.length; k++) {
      array = array.withNames(k, ordered.get(k));
    }
    return width > 1 ? array.withNames(names.length, components) : array;
  }

  /** Returns each entry's position among the costs. A cell left out points just past them. */
  private int[] sources(Shape shape, List<List<String>> ordered) {
    int[][] steps = new int[names.length][];
    for (int k = 0; k < names.length; k++) {
      steps[k] = new int[shape.size(k)];
      for (int i = 0; i < steps[k].length; i++) {
        steps[k][names[k].add(ordered.get(k).get(i))] = i * shape.stride(k);
      }
    }
    int width = components.size();
    int[] sources = new int[shape.cells()];
    Arrays.fill(sources, rows * width);
    for (int row = 0; row < rows; row++) {
      int offset = 0;
      for (int k = 0; k < names.length; k++) {
        offset += steps[k][indices[k][row]];
      }
      if (sources[offset] != rows * width) {
        throw repeated(sources[offset] / width, row);
      }
      for (int j = 0; j < width; j++) {
        sources[offset + j] = row * width + j;
      }
    }
    return sources;
  }

  private EntryBlock entries(boolean withFiller, List<String> notes) {
    Encoding.Binary type = precision;
    if (type == null) {
      if (withFiller) {
        exact.addFiller();
      }
      exact.noteFilled(notes);
      return exact.entries(0);
    }
    if (withFiller) {
      addFloat(Floats.filler(options));
    }
    if (filledFloats > 0) {
      notes.add(EntryBuffer.filledNote(filledFloats, "with no value", options));
    }
    double[] values = Arrays.copyOf(floats, floatCount);
    return withFiller || filledFloats > 0
        ? Floats.filled(values, type, options, notes)
        : new DoubleBlock(values, type);
  }

  private BadInputException repeated(int first, int second) {
    String where =
        places[first] > 0
            ? ", on " + unit + " " + places[first] + " and " + unit + " " + places[second]
            : "";
    return new BadInputException(
        "cell "
            + cell(first)
            + " is given twice"
            + where
            + "; remove one, or name the column that tells them apart in ‹option axes› or ‹option group-by›");
  }

  private BadInputException fault(NumberParser.Kind kind, String text) {
    String where = places[rows - 1] > 0 ? unit + " " + places[rows - 1] + ": " : "";
    return new BadInputException(
        where + "cell " + cell(rows - 1) + " " + NumberParser.fault(kind, text));
  }

  private String cell(int row) {
    List<String> cell = new ArrayList<>();
    for (int k = 0; k < names.length; k++) {
      cell.add(names[k].name(indices[k][row]));
    }
    return "[" + Excerpt.list(cell) + "]";
  }
}
