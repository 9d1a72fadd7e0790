package org.monge.internal.formula;

import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.RowFunction;

/**
 * Fills rows with a formula's words. Each JVM compiles the loop for itself, when it first needs it.
 */
final class CompiledFormula implements RowFunction {
  private static final long serialVersionUID = 1L;

  private final Formula formula;
  private final int axes;
  private transient volatile @Nullable RowLoop loop;

  CompiledFormula(Formula formula, int axes) {
    this.formula = formula;
    this.axes = axes;
  }

  @Override
  public void fill(int[] cell, int[] columns, int count, long[] words) {
    RowLoop loaded = loop;
    try {
      (loaded == null ? load() : loaded).fill(cell, columns, count, words);
    } catch (ArithmeticException e) {
      // The interpreter meets the same fault, and knows its place.
      int[] each = cell.clone();
      for (int t = 0; t < count; t++) {
        each[axes - 1] = cell[axes - 1] + columns[t];
        formula.value(each);
      }
      throw e;
    }
  }

  private synchronized RowLoop load() {
    RowLoop loaded = loop;
    if (loaded == null) {
      loaded = compile(new Compiler(formula.term(), axes));
      loop = loaded;
    }
    return loaded;
  }

  private static RowLoop compile(Compiler compiler) {
    try {
      SimpleCompiler janino = new SimpleCompiler();
      janino.setParentClassLoader(RowLoop.class.getClassLoader());
      janino.cook(compiler.source());
      return janino
          .getClassLoader()
          .loadClass(Compiler.CLASS)
          .asSubclass(RowLoop.class)
          .getConstructor(long[][].class)
          .newInstance((Object) compiler.tables());
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("a formula could not be compiled", e);
    }
  }
}
