package org.monge.internal.array;

import org.monge.array.Shape;

/** Computes its entries whenever they are read, a row at a time, and holds none of them. */
public final class FunctionSource extends SurveyedSource {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final int scale;
  private final RowFunction rows;

  /**
   * Makes a source whose entries are the function's words times 10^-scale.
   *
   * @param finite whether every entry is known to be finite; if not, a pass will find out
   */
  public FunctionSource(Shape shape, int scale, RowFunction rows, boolean finite) {
    super(finite ? EntrySummary.FINITE : null);
    this.shape = Limits.numbered(shape);
    this.scale = scale;
    this.rows = rows;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Encoding encoding() {
    return new Encoding.Scaled(scale);
  }

  @Override
  public Reader open() {
    return new FunctionReader(shape, rows, isKnownFinite());
  }
}
