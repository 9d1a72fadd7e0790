package org.monge.internal.formula;

import java.io.IOException;
import java.io.ObjectInputStream;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.monge.internal.array.RowFunction;

/** Fills rows with a formula's words. Each JVM that gets it compiles the loop for itself. */
final class CompiledFormula implements RowFunction {
  private static final long serialVersionUID = 1L;

  private final Formula formula;
  private final String source;
  private final long[][] tables;
  private transient RowLoop loop;

  CompiledFormula(Formula formula, Compiler compiler) {
    this.formula = formula;
    this.source = compiler.source();
    this.tables = compiler.tables();
    this.loop = load();
  }

  @Override
  public void fill(int[] cell, int count, long[] words, int start) {
    try {
      loop.fill(cell, count, words, start);
    } catch (ArithmeticException e) {
      // The interpreter meets the same fault, and knows its place.
      int[] each = cell.clone();
      for (int t = 0; t < count; t++, each[cell.length - 1]++) {
        formula.value(each);
      }
      throw e;
    }
  }

  private RowLoop load() {
    try {
      SimpleCompiler janino = new SimpleCompiler();
      janino.setParentClassLoader(RowLoop.class.getClassLoader());
      janino.cook(source);
      return janino
          .getClassLoader()
          .loadClass(Compiler.CLASS)
          .asSubclass(RowLoop.class)
          .getConstructor(long[][].class)
          .newInstance((Object) tables);
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("a formula could not be compiled", e);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    loop = load();
  }
}
