package org.monge.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Shape;

/** Shows another source reordered, restricted or with other names. It copies no entry. */
final class SourceView implements CostSource {
  private static final long serialVersionUID = 1L;

  private final CostSource source;
  private final Shape shape;
  private final List<List<String>> names;

  /** For each axis, this lists the other source's indices. It is empty where none has moved. */
  private final int[][] indices;

  private SourceView(CostSource source, Shape shape, int[][] indices, List<List<String>> names) {
    this.source = source;
    this.shape = shape;
    this.indices = indices;
    this.names = names;
  }

  static CostSource selecting(CostSource source, int[][] lists) {
    int[][] indices = new int[source.shape().axes()][];
    List<List<String>> names = new ArrayList<>();
    for (int k = 0; k < indices.length; k++) {
      indices[k] = k < lists.length ? lists[k].clone() : Ints.range(source.shape().size(k));
      List<String> all = source.names(k);
      names.add(all.isEmpty() ? all : Arrays.stream(indices[k]).mapToObj(all::get).toList());
    }
    Shape shape = Shape.of(Arrays.stream(indices).mapToInt(axis -> axis.length).toArray());
    return new SourceView(source, shape, indices, names);
  }

  static CostSource naming(CostSource source, int axis, List<String> given) {
    Shape shape = source.shape();
    if (given.size() != shape.size(axis)) {
      throw new BadInputException(
          "axis " + axis + " needs " + shape.size(axis) + " names, and got " + given.size());
    }
    List<List<String>> names = new ArrayList<>();
    for (int k = 0; k < shape.axes(); k++) {
      names.add(k == axis ? List.copyOf(given) : source.names(k));
    }
    return source instanceof SourceView view
        ? new SourceView(view.source, shape, view.indices, names)
        : new SourceView(source, shape, new int[0][], names);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Encoding encoding() {
    return source.encoding();
  }

  @Override
  public List<String> names(int axis) {
    return names.get(axis);
  }

  @Override
  public Reader open() {
    return indices.length == 0 ? source.open() : new Translator();
  }

  @Override
  public EntrySummary summary() {
    return indices.length == 0 ? source.summary() : CostSource.super.summary();
  }

  @Override
  public CostSource stored() {
    return indices.length == 0 ? source.stored() : CostSource.super.stored();
  }

  /** Translates entries, and remembers its row so that reading along one needs no division. */
  private final class Translator implements Reader {
    private final Reader reader = source.open();
    private final int[] columns = indices[indices.length - 1];
    private long row = -columns.length;
    private long sourceRow;

    private long translate(long entry) {
      if (entry < row || entry >= row + columns.length) {
        row = entry - entry % columns.length;
        sourceRow = 0;
        for (int k = 0; k < indices.length - 1; k++) {
          sourceRow += indices[k][shape.index(row, k)] * source.shape().longStride(k);
        }
      }
      return sourceRow + columns[(int) (entry - row)];
    }

    @Override
    public long word(long entry) {
      return reader.word(translate(entry));
    }

    @Override
    public Object value(long entry) {
      return reader.value(translate(entry));
    }

    @Override
    public int infinity(long entry) {
      return reader.infinity(translate(entry));
    }
  }
}
