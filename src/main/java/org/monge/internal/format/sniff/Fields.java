package org.monge.internal.format.sniff;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;

/** Holds a row or a column of a table, and tests it for the signs of names and of costs. */
public record Fields(List<String> values) {
  public int size() {
    return values.size();
  }

  int distinct() {
    return new HashSet<>(values).size();
  }

  /** Returns whether no field is empty or repeated. */
  public boolean areDistinct() {
    return distinct() == size() && !values.contains("");
  }

  /** Returns whether all are text or whole numbers, as in an index column. */
  public boolean canIndex() {
    return numbers().stream().allMatch(number -> number.scale() <= 0);
  }

  public boolean holdNumber() {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    for (String value : values) {
      if (number.parse(value).isNumber()) {
        return true;
      }
    }
    return false;
  }

  /** Every row of a long table has a cost, so a row with no number that ends in a word heads it. */
  public boolean headLongTable() {
    return !holdNumber()
        && new NumberParser(ReadOptions.DETECT).parse(values.get(size() - 1))
            == NumberParser.Kind.TEXT;
  }

  /** Returns whether they are whole, or two or more in rising order as the steps of a scale are. */
  boolean canName() {
    List<BigDecimal> steps = steps();
    return canIndex() || (!steps.isEmpty() && Collections.min(steps).signum() > 0);
  }

  /** Returns whether they are two or more rising whole numbers. */
  public boolean rise() {
    return riseBy(Long.MAX_VALUE);
  }

  /** Returns whether they are two or more whole numbers in a row, such as years. */
  boolean areConsecutive() {
    return riseBy(1);
  }

  /** Returns whether they are numbers at equal steps. */
  boolean areEvenlySpaced() {
    return new TreeSet<>(steps()).size() == 1;
  }

  /** Returns whether they count up from 0 or 1. */
  public boolean count() {
    return areConsecutive() && whole(values.get(0)) <= 1;
  }

  /** Returns whether they are 0, 1, 2 and so on, as pandas numbers rows and columns. */
  boolean countFromZero() {
    return size() > 2 && count() && whole(values.get(0)) == 0;
  }

  /** Returns whether they are three or more years in a row. */
  boolean areYears() {
    long first = size() > 2 && areConsecutive() ? whole(values.get(0)) : 0;
    return first >= 1950 && first <= 2100;
  }

  /** Returns whether some are not whole, or are numbers further from 0 than a bound. */
  boolean exceed(int bound) {
    BigDecimal limit = BigDecimal.valueOf(bound);
    return numbers().stream().anyMatch(n -> n.scale() > 0 || n.abs().compareTo(limit) > 0);
  }

  /**
   * Returns whether text was probably meant as costs, as {@code 3%}, {@code #REF!} and a big M are.
   */
  boolean resembleCosts() {
    return values.stream()
        .allMatch(value -> value.length() <= 1 || value.matches("#.*[!?]") || isQuantity(value));
  }

  /**
   * Returns whether text is a number with a unit, as {@code 9 km}, {@code USD 9} and {@code 1:30}
   * are.
   */
  static boolean isQuantity(String text) {
    String currency = "([A-Z]{3}\\h|\\p{L}{0,3}\\p{Sc}\\h?|[Kk]r\\.?\\h)?";
    return text.matches(
        "[-+<>~]? ?" + currency + "-?[0-9][0-9.,/:']*\\h?([^0-9]{0,4}|h ?[0-9]{1,2}( ?min)?)");
  }

  /** Returns what two or more fields share before their digits, as w1 and w2 share w, or null. */
  public @Nullable String stem() {
    String stem = size() > 1 ? stem(values.get(0)) : null;
    for (int i = 1; stem != null && i < size(); i++) {
      stem = stem.equals(stem(values.get(i))) ? stem : null;
    }
    return stem;
  }

  public static @Nullable String stem(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return end == 0 || end == name.length() ? null : name.substring(0, end);
  }

  /** Returns the values of those fields that are finite numbers. */
  private List<BigDecimal> numbers() {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    List<BigDecimal> numbers = new ArrayList<>();
    for (String value : values) {
      if (number.parse(value) == NumberParser.Kind.FINITE) {
        numbers.add(number.decimal());
      }
    }
    return numbers;
  }

  /** Returns the differences between neighbours, or none unless all fields are finite numbers. */
  private List<BigDecimal> steps() {
    List<BigDecimal> numbers = numbers();
    List<BigDecimal> steps = new ArrayList<>();
    for (int i = 1; i < size() && numbers.size() == size(); i++) {
      steps.add(numbers.get(i).subtract(numbers.get(i - 1)));
    }
    return steps;
  }

  private boolean riseBy(long most) {
    for (int i = 1; i < size(); i++) {
      long before = whole(values.get(i - 1));
      long step = whole(values.get(i)) - before;
      if (before < 0 || step < 1 || step > most) {
        return false;
      }
    }
    return size() > 1;
  }

  /** Returns the value of plain digits, or -1. */
  static long whole(String text) {
    long value = text.isEmpty() || text.length() > 18 ? -1 : 0;
    for (int i = 0; value >= 0 && i < text.length(); i++) {
      int digit = Character.digit(text.charAt(i), 10);
      value = digit < 0 ? -1 : 10 * value + digit;
    }
    return value;
  }
}
