package org.monge.internal.format.sniff;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;

/** A row or a column of a table, with the signs that it holds names and not costs. */
public record Fields(List<String> values) {
  public int size() {
    return values.size();
  }

  int distinct() {
    return new HashSet<>(values).size();
  }

  /** Whether each is there, and there once. */
  public boolean areDistinct() {
    return distinct() == size() && !values.contains("");
  }

  /** Whether all are text or whole numbers, as in an index column. */
  public boolean canIndex() {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    for (String value : values) {
      if (number.parse(value) == NumberParser.Kind.FINITE && number.decimal().scale() > 0) {
        return false;
      }
    }
    return true;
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

  /** Whether they are whole, or two or more in rising order as the steps of a scale are. */
  boolean canName() {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    BigDecimal before = null;
    for (String value : values) {
      if (number.parse(value) != NumberParser.Kind.FINITE
          || (before != null && before.compareTo(number.decimal()) >= 0)) {
        return canIndex();
      }
      before = number.decimal();
    }
    return size() > 1 || canIndex();
  }

  /** Whether they are two or more rising whole numbers. */
  public boolean rise() {
    return riseBy(Long.MAX_VALUE);
  }

  /** Whether they are two or more whole numbers in a row, such as years. */
  boolean areConsecutive() {
    return riseBy(1);
  }

  /** Whether they are numbers at equal steps. */
  boolean areEvenlySpaced() {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    Set<BigDecimal> steps = new TreeSet<>();
    BigDecimal before = null;
    for (String value : values) {
      if (number.parse(value) != NumberParser.Kind.FINITE) {
        return false;
      }
      if (before != null) {
        steps.add(number.decimal().subtract(before));
      }
      before = number.decimal();
    }
    return steps.size() == 1;
  }

  /** Whether they count up from 0 or 1. */
  public boolean count() {
    return areConsecutive() && whole(values.get(0)) <= 1;
  }

  /** Whether they are 0, 1, 2 and so on, as pandas numbers rows and columns. */
  boolean countFromZero() {
    return size() > 2 && count() && whole(values.get(0)) == 0;
  }

  /** Whether they are three or more years in a row. */
  boolean areYears() {
    long first = size() > 2 && areConsecutive() ? whole(values.get(0)) : 0;
    return first >= 1950 && first <= 2100;
  }

  /** Whether some are not whole, or are numbers further from 0 than a bound. */
  boolean exceed(int bound) {
    NumberParser number = new NumberParser(ReadOptions.DETECT);
    for (String value : values) {
      if (number.parse(value) == NumberParser.Kind.FINITE
          && number.decimal().abs().compareTo(BigDecimal.valueOf(bound)) > 0) {
        return true;
      }
    }
    return !canIndex();
  }

  /** Whether text was probably meant as costs, as {@code 3%}, {@code #REF!} and a big M are. */
  boolean resembleCosts() {
    return values.stream()
        .allMatch(value -> value.length() <= 1 || value.matches("#.*[!?]") || isQuantity(value));
  }

  /** Whether text is a number with a unit, as {@code 9 km}, {@code USD 9} and {@code 1:30} are. */
  static boolean isQuantity(String text) {
    String currency = "([A-Z]{3}\\h|\\p{L}{0,3}\\p{Sc}\\h?|[Kk]r\\.?\\h)?";
    return text.matches(
        "[-+<>~]? ?" + currency + "-?[0-9][0-9.,/:']*\\h?([^0-9]{0,4}|h ?[0-9]{1,2}( ?min)?)");
  }

  /** The text that two or more share before their digits, as {@code w} in w1 and w2; or null. */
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

  /** The value of plain digits, or -1. */
  static long whole(String text) {
    long value = text.isEmpty() || text.length() > 18 ? -1 : 0;
    for (int i = 0; value >= 0 && i < text.length(); i++) {
      int digit = Character.digit(text.charAt(i), 10);
      value = digit < 0 ? -1 : 10 * value + digit;
    }
    return value;
  }
}
