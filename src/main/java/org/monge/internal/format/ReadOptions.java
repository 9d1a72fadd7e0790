package org.monge.internal.format;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Shape;

/** What a user says about a file that it does not say itself. Immutable. */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands for a separator or a decimal mark that is to be found from the file. */
  public static final char DETECT = 0;

  public static final ReadOptions DEFAULT = new ReadOptions();

  /** The answer to a question that the file may settle. */
  public enum Choice {
    AUTO,
    YES,
    NO;

    public static Choice of(boolean yes) {
      return yes ? YES : NO;
    }
  }

  private Format format = Format.AUTO;
  private @Nullable Shape shape;
  private boolean fillsMissing;
  private @Nullable BigDecimal missingCost;
  private String[] axes = {};
  private String[] costs = {};
  private @Nullable String groupBy;
  private @Nullable String member;
  private @Nullable String encoding;
  private char separator = DETECT;
  private char decimalMark = DETECT;
  private Choice header = Choice.AUTO;
  private Choice rowNames = Choice.AUTO;
  private Choice totals = Choice.AUTO;
  private boolean lex;
  private boolean maximize;

  private ReadOptions() {}

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.format = format;
    copy.shape = shape;
    copy.fillsMissing = fillsMissing;
    copy.missingCost = missingCost;
    copy.axes = axes;
    copy.costs = costs;
    copy.groupBy = groupBy;
    copy.member = member;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.header = header;
    copy.rowNames = rowNames;
    copy.totals = totals;
    copy.lex = lex;
    copy.maximize = maximize;
    return copy;
  }

  /** The direction gives a forbidden cell its sign, and lex makes the last axis a vector. */
  public ReadOptions withProblem(Algebra algebra, boolean maximize) {
    ReadOptions copy = copy();
    copy.lex = algebra == Algebra.LEX;
    copy.maximize = maximize;
    return copy;
  }

  public ReadOptions withFormat(Format format) {
    ReadOptions copy = copy();
    copy.format = format;
    return copy;
  }

  /** The shape of bare costs, with the vector axis of a lex array. */
  public ReadOptions withShape(Shape shape) {
    ReadOptions copy = copy();
    copy.shape = shape;
    return copy;
  }

  /** What a cell with no value holds: {@code forbidden} or a number. */
  public ReadOptions withMissing(String value) {
    ReadOptions copy = copy();
    copy.fillsMissing = true;
    copy.missingCost = null;
    NumberParser number = new NumberParser('.');
    NumberParser.Kind kind = number.parse(value);
    if (kind == NumberParser.Kind.FINITE) {
      copy.missingCost = number.decimal();
    } else if (kind != NumberParser.Kind.INFINITE && !value.equalsIgnoreCase("forbidden")) {
      throw new BadInputException(
          "--missing takes 'forbidden' or a number, and got " + Excerpt.of(value));
    }
    return copy;
  }

  /** The index columns of a long table, by name or by position from 1. */
  public ReadOptions withAxes(List<String> columns) {
    ReadOptions copy = copy();
    copy.axes = columns.toArray(new String[0]);
    return copy;
  }

  /** The cost column of a long table, or the columns of a lex vector. */
  public ReadOptions withCosts(List<String> columns) {
    ReadOptions copy = copy();
    copy.costs = columns.toArray(new String[0]);
    return copy;
  }

  public ReadOptions withGroupBy(String column) {
    ReadOptions copy = copy();
    copy.groupBy = column;
    return copy;
  }

  /** The array to take from an archive or a JSON object. */
  public ReadOptions withMember(String name) {
    ReadOptions copy = copy();
    copy.member = name;
    return copy;
  }

  /** The character set of text that has no byte order mark. */
  public ReadOptions withEncoding(String name) {
    ReadOptions copy = copy();
    try {
      copy.encoding = Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Excerpt.of(name) + " is not a known encoding; write it like windows-1251", e);
    }
    return copy;
  }

  /** The field separator. A space stands for any run of white space. */
  public ReadOptions withSeparator(char separator) {
    if ("\"\r\n.+-".indexOf(separator) >= 0 || Character.isLetterOrDigit(separator)) {
      throw new BadInputException(
          Excerpt.of(String.valueOf(separator)) + " cannot separate numbers");
    }
    ReadOptions copy = copy();
    copy.separator = separator;
    return copy;
  }

  public ReadOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new BadInputException("the decimal mark is a point or a comma");
    }
    ReadOptions copy = copy();
    copy.decimalMark = mark;
    return copy;
  }

  public ReadOptions withHeader(Choice header) {
    ReadOptions copy = copy();
    copy.header = header;
    return copy;
  }

  public ReadOptions withRowNames(Choice rowNames) {
    ReadOptions copy = copy();
    copy.rowNames = rowNames;
    return copy;
  }

  public ReadOptions withTotals(Choice totals) {
    ReadOptions copy = copy();
    copy.totals = totals;
    return copy;
  }

  public Format format() {
    return format;
  }

  public @Nullable Shape shape() {
    return shape;
  }

  /** Whether the user said what a cell with no value holds. */
  public boolean fillsMissing() {
    return fillsMissing;
  }

  /** The cost of a cell with no value, or null if it is forbidden. */
  public @Nullable BigDecimal missingCost() {
    return missingCost;
  }

  public List<String> axes() {
    return List.of(axes);
  }

  public List<String> costs() {
    return List.of(costs);
  }

  public @Nullable String groupBy() {
    return groupBy;
  }

  /** Whether any column of a long table is named. */
  public boolean namesColumns() {
    return axes.length > 0 || costs.length > 0 || groupBy != null;
  }

  public @Nullable String member() {
    return member;
  }

  public @Nullable String encoding() {
    return encoding;
  }

  public char separator() {
    return separator;
  }

  public char decimalMark() {
    return decimalMark;
  }

  public Choice header() {
    return header;
  }

  public Choice rowNames() {
    return rowNames;
  }

  public Choice totals() {
    return totals;
  }

  public boolean lex() {
    return lex;
  }

  public boolean maximize() {
    return maximize;
  }
}
