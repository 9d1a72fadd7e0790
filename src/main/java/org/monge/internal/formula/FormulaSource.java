package org.monge.internal.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monge.array.Cost;
import org.monge.array.Shape;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.EntrySummary;
import org.monge.internal.array.FunctionReader;
import org.monge.internal.array.SurveyedSource;

/**
 * Gives the entries of a formula: from a compiled loop if longs hold its steps, and else as
 * decimals.
 */
final class FormulaSource extends SurveyedSource {
  private static final long serialVersionUID = 1L;

  private final Formula formula;
  private final Shape shape;
  private final @Nullable CompiledFormula compiled;
  private transient @Nullable List<PairFace> faces;
  private transient @Nullable String definition;

  FormulaSource(Formula formula, Shape shape, boolean compile) {
    super(formula.isAlwaysFinite() ? EntrySummary.FINITE : null);
    this.formula = formula;
    this.shape = shape;
    this.compiled = compile ? new CompiledFormula(formula, shape.axes()) : null;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Encoding encoding() {
    return compiled == null
        ? new Encoding.Decimal()
        : new Encoding.Scaled(formula.term().range().scale());
  }

  @Override
  public synchronized Optional<List<PairFace>> faces() {
    if (faces == null && formula.isAlwaysFinite()) {
      faces = PairTerms.faces(formula, shape);
    }
    return Optional.ofNullable(faces);
  }

  @Override
  public synchronized Optional<String> definition() {
    if (definition == null) {
      definition = Definition.hash(formula.term(), shape);
    }
    return Optional.of(definition);
  }

  @Override
  public Cost get(int[] indices) {
    return Interpreter.asCost(formula.value(indices));
  }

  @Override
  public Reader open() {
    if (compiled != null) {
      return new FunctionReader(shape, compiled, isKnownFinite());
    }
    return new Reader() {
      // Callers ask whether an entry is infinite and then for its value, which is worked out once.
      private long last = -1;
      private BigDecimal known = BigDecimal.ZERO;

      @Override
      public Object value(long entry) {
        return infinity(entry) == 0 ? known : BigDecimal.ZERO;
      }

      @Override
      public int infinity(long entry) {
        if (entry != last) {
          known = formula.value(shape.indices(entry));
          last = entry;
        }
        return Interpreter.isInfinite(known) ? known.signum() : 0;
      }
    };
  }
}
