package org.monge.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Turns a narrow term into the Java source of a {@link RowLoop}. No text of the formula gets into
 * that source: axes and data go by their numbers, and a constant is printed from its long.
 */
final class Compiler {
  static final String CLASS = "CompiledLoop";

  /** Longer code becomes a method, as the JVM does not compile one that is large. */
  private static final int LONGEST_EXPRESSION = 600;

  /** A method takes these and the indices as arguments, and may have at most 127 longs. */
  private static final int MOST_ROW_VARIABLES = 24;

  private final List<Data> tables = new ArrayList<>();

  /** This is set while the code of a term that stands before the loop is being made. */
  private boolean hoisting;

  private final StringBuilder methods = new StringBuilder();

  /** These statements come before the loop, and work out what is the same along a row. */
  private final StringBuilder rowValues = new StringBuilder();

  private final Map<String, String> rowVariables = new HashMap<>();
  private final List<String> indices;
  private final String source;

  Compiler(Term term, int axes) {
    this.indices = IntStream.range(0, axes).mapToObj(k -> "i" + k).toList();
    String cost = code(term);
    StringBuilder fields = new StringBuilder();
    StringBuilder binding = new StringBuilder();
    for (int t = 0; t < tables.size(); t++) {
      fields.append("private final long[] t" + t + ";\n");
      binding.append("t" + t + " = tables[" + t + "];\n");
    }
    StringBuilder start = new StringBuilder();
    for (int k = 0; k < axes; k++) {
      start.append("long i" + k + " = cell[" + k + "];\n");
    }
    this.source =
        """
        public final class %1$s extends %2$s {
          %3$s
          public %1$s(long[][] tables) { %4$s }
          public void fill(int[] cell, int[] columns, int count, long[] words) {
            %5$s
            %9$s
            long first = %6$s;
            for (int t = 0; t < count; t++) {
              %6$s = first + columns[t];
              words[t] = %7$s; }
          }
          %8$s
        }
        """
            .formatted(
                CLASS,
                RowLoop.class.getName(),
                fields,
                binding,
                start,
                indices.get(axes - 1),
                cost,
                methods,
                rowValues);
  }

  String source() {
    return source;
  }

  /** Returns what the constructor of the class takes. */
  long[][] tables() {
    return tables.stream().map(Data::words).toArray(long[][]::new);
  }

  /** Returns an expression for the term's word, at the scale of its range. */
  private String code(Term term) {
    int last = indices.size() - 1;
    if (term.parts().isEmpty()
        || term.range().faulty()
        || (term.axes() >> last & 1) != 0
        || rowVariables.size() == MOST_ROW_VARIABLES
        || hoisting) {
      return inPlace(term);
    }
    hoisting = true;
    String code = inPlace(term);
    hoisting = false;
    return rowVariables.computeIfAbsent(
        code,
        unused -> {
          rowValues.append("long r" + rowVariables.size() + " = " + code + ";\n");
          return "r" + rowVariables.size();
        });
  }

  private String inPlace(Term term) {
    String code =
        switch (term.operator()) {
          case INDEX -> indices.get(term.axis());
          case LOOK_UP -> lookUp(term);
          case NEGATE -> "(-" + code(term.part(0)) + ")";
          case ABS -> "Math.abs(" + code(term.part(0)) + ")";
          case MULTIPLY -> multiply(code(term.part(0)), code(term.part(1)), term);
          case POWER -> power(term);
          case IF -> choice(term);
          default -> onOneScale(term);
        };
    if (code.length() <= LONGEST_EXPRESSION) {
      return code;
    }
    String name = "part" + methods.length();
    List<String> used = new ArrayList<>(indices);
    rowVariables.values().stream().sorted().filter(code::contains).forEach(used::add);
    String parameters = "(long " + String.join(", long ", used) + ")";
    methods.append("final long " + name + parameters + " { return " + code + "; }\n");
    return name + "(" + String.join(", ", used) + ")";
  }

  /** Returns an expression for the term's word at a scale that is at least its own. */
  private String code(Term term, int scale) {
    int more = scale - term.range().scale();
    return more == 0 ? code(term) : multiply(code(term), unit(more), term);
  }

  private static String unit(int scale) {
    return "1" + "0".repeat(scale) + "L";
  }

  private static String multiply(String a, String b, Term result) {
    return result.range().infinite() ? call("multiply", a, b) : "(" + a + " * " + b + ")";
  }

  private static String call(String method, String... arguments) {
    return method + "(" + String.join(", ", arguments) + ")";
  }

  private String onOneScale(Term term) {
    int scale = Math.max(term.part(0).range().scale(), term.part(1).range().scale());
    String a = code(term.part(0), scale);
    String b = code(term.part(1), scale);
    return switch (term.operator()) {
      case ADD -> term.range().infinite() ? call("add", a, b) : "(" + a + " + " + b + ")";
      case DIVIDE -> isPlainDivision(term) ? "(" + a + " / " + b + ")" : call("divide", a, b);
      case REMAINDER -> isPlainDivision(term) ? "(" + a + " % " + b + ")" : call("remainder", a, b);
      case MIN -> call("Math.min", a, b);
      case MAX -> call("Math.max", a, b);
      case LESS -> "(" + a + " < " + b + " ? 1L : 0L)";
      case LESS_OR_EQUAL -> "(" + a + " <= " + b + " ? 1L : 0L)";
      case EQUAL -> "(" + a + " == " + b + " ? 1L : 0L)";
      case UNEQUAL -> "(" + a + " != " + b + " ? 1L : 0L)";
      default -> throw new IllegalArgumentException(term.operator().name());
    };
  }

  /** Java's own operators round down as well, where no part can be negative or infinite. */
  private static boolean isPlainDivision(Term term) {
    return term.parts().stream()
        .map(Term::range)
        .allMatch(part -> !part.infinite() && part.low().signum() >= 0);
  }

  private String choice(Term term) {
    int scale = term.range().scale();
    String branches = code(term.part(1), scale) + " : " + code(term.part(2), scale);
    return "(" + code(term.part(0)) + " != 0L ? " + branches + ")";
  }

  private String power(Term term) {
    String base = code(term.part(0));
    String exponent = code(term.part(1));
    boolean square = exponent.equals(literal(2)) && !term.range().infinite();
    return square ? call("square", base) : call("power", base, exponent);
  }

  private static String literal(long word) {
    return "(" + word + "L)";
  }

  private String lookUp(Term term) {
    Data data = Objects.requireNonNull(term.data());
    if (data.axes() == 0) {
      return literal(data.words()[0]);
    }
    if (!tables.contains(data)) {
      tables.add(data);
    }
    String entry = "";
    for (int k = 0; k < data.axes(); k++) {
      Range range = term.part(k).range();
      String word = code(term.part(k));
      String size = Integer.toString(data.size(k));
      String index =
          range.indexes(data.size(k))
              ? "(int) " + word
              : call("index", word, unit(range.scale()), size);
      entry = k == 0 ? index : "(" + entry + ") * " + size + " + " + index;
    }
    return "t" + tables.indexOf(data) + "[" + entry + "]";
  }
}
