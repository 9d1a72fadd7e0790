package org.monge.internal.array;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monge.array.Shape;

/** Shows another source reordered or restricted. It copies no entry. */
final class SelectedSource implements CostSource {
  private static final long serialVersionUID = 1L;

  private final CostSource source;
  private final Shape shape;

  /** For each axis and position, this is the index of the other source that stands there. */
  private final int[][] indices;

  private final List<List<String>> names = new ArrayList<>();

  SelectedSource(CostSource source, int[][] lists) {
    this.source = source;
    this.indices = new int[source.shape().axes()][];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = k < lists.length ? lists[k].clone() : Ints.range(source.shape().size(k));
      List<String> all = source.names(k);
      names.add(all.isEmpty() ? all : Arrays.stream(indices[k]).mapToObj(all::get).toList());
    }
    this.shape = Shape.of(Arrays.stream(indices).mapToInt(axis -> axis.length).toArray());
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
    return new Translator();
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
          sourceRow += indices[k][shape.index(row, k)] * source.shape().step(k);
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
