package org.monge.internal.format.sniff;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.table.CsvText;

/** Where a table lies in its file: past any title and empty margins, with or without a header. */
public final class TableFrame {
  private static final int MOST_TITLE_ROWS = 50;

  private final TableSample sample;
  private final ReadOptions options;
  private final int fields;
  private final BitSet textColumns = new BitSet();
  private int left;
  private int right;
  private int header = -1;
  private int first;

  public TableFrame(TableSample sample, ReadOptions options) {
    this.sample = sample;
    this.options = options;
    this.fields = usualLength();
    findMargins();
    if (new Footer(right, options).trim(sample)) {
      findMargins();
    }
    header = options.header() == ReadOptions.Choice.NO ? -1 : textHeader();
    if (header < 0) {
      while (first < sample.size() - 1 && isTitle(first)) {
        first++;
      }
      header = isNumericHeader(first) ? first : -1;
    }
    if (header >= 0) {
      first = header + 1;
      right = Math.max(right, Math.min(fields, sample.used(header) + shift(header)));
      first += first < sample.size() - 1 && continuesHeader(first) ? 1 : 0;
    }
    if (first == sample.size()) {
      throw new BadInputException("it holds no numbers below its header");
    }
  }

  /** The first column that holds anything. */
  public int left() {
    return left;
  }

  /** One past the last column that holds anything. */
  public int right() {
    return right;
  }

  /** The line of the header, if there is one. */
  public long headerLine() {
    return sample.line(header);
  }

  /** The sample's first row of data. */
  public int first() {
    return first;
  }

  public boolean hasHeader() {
    return header >= 0;
  }

  /** Whether the header has no field for the first column, as R writes it. */
  public boolean hasShortHeader() {
    return header >= 0 && shift(header) > 0;
  }

  /** A name for each column from 0: its heading, or with no header its position. */
  public List<String> headings() {
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < right; column++) {
      if (header >= 0 && column >= left && column < right - 1 && headsLastAlone(header)) {
        headings.add("axis " + (column - left));
      } else if (header >= 0) {
        headings.add(CsvText.name(sample.field(header, column - shift(header))));
      } else {
        headings.add(column < left ? "" : "column " + (column + 1));
      }
    }
    return headings;
  }

  public void addNotes(List<String> notes) {
    int titles = header >= 0 ? header : first;
    if (titles > 0) {
      String start = String.join(" ", sample.row(0, 0, sample.used(0)).values()).strip();
      notes.add(
          "Skipped " + Excerpt.count(titles, "title row") + ", from " + Excerpt.of(start) + ".");
    }
    if (header >= 0 && first > header + 1) {
      notes.add("Skipped line " + sample.line(header + 1) + ", as a part of the header.");
    }
    if (options.fillsMissing() && right - left < fields) {
      notes.add("Empty columns with no heading at the edges are no part of the array.");
    }
  }

  /** The most common number of fields among rows with numbers; the earliest on a tie. */
  private int usualLength() {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < sample.size(); row++) {
      if (sample.numbersIn(row) > 0) {
        counts.put(sample.length(row), counts.getOrDefault(sample.length(row), 0) + 1);
      }
    }
    int usual = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      usual = entry.getValue() > counts.getOrDefault(usual, 0) ? entry.getKey() : usual;
    }
    if (usual == 0) {
      throw new BadInputException("it holds no numbers" + firstQuantity());
    }
    return usual;
  }

  /** The end of a sentence on the first field that would be a number without its unit. */
  private String firstQuantity() {
    for (int row = 0; row < sample.size(); row++) {
      for (int column = 0; column < sample.length(row); column++) {
        if (Fields.isQuantity(sample.field(row, column))) {
          return "; line %s, field %s is %s, and a cost must be a number with no unit"
              .formatted(sample.line(row), column + 1, Excerpt.of(sample.field(row, column)));
        }
      }
    }
    return "";
  }

  private void findMargins() {
    left = fields;
    right = 0;
    textColumns.clear();
    int top = -1;
    for (int row = 0; row < sample.size(); row++) {
      int start = 0;
      while (start < left && sample.field(row, start).isEmpty()) {
        start++;
      }
      if (sample.length(row) == fields && sample.numbersIn(row) > 0) {
        right = Math.max(right, sample.used(row));
        top = top < 0 ? row : top;
        left = start;
      } else if (sample.length(row) == fields && sample.used(row) > start + 1) {
        left = start;
      }
    }
    for (int column = left; column < right; column++) {
      textColumns.set(column, sample.isTextColumn(column, top));
    }
  }

  private int shift(int row) {
    return sample.length(row) == fields - 1 && sample.used(row) < right ? 1 : 0;
  }

  /** Whether a row is like {@code ,,0}, the header that pandas gives a stacked table. */
  private boolean headsLastAlone(int row) {
    return right - left > 2
        && shift(row) == 0
        && filled(row) == 1
        && sample.field(row, left).isEmpty()
        && !sample.field(row, right - 1).isEmpty();
  }

  private int filled(int row) {
    int filled = 0;
    for (int column = left + 1; column < right; column++) {
      filled += sample.field(row, column - shift(row)).isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** The fields of a row that are text, in columns of numbers from one on. */
  private int oddTexts(int row, int fromColumn) {
    int count = 0;
    for (int column = fromColumn; column < right; column++) {
      count += !textColumns.get(column) && sample.isText(row, column - shift(row)) ? 1 : 0;
    }
    return count;
  }

  /** The fullest row of text above the data, or -1. */
  private int textHeader() {
    if (options.header() == ReadOptions.Choice.YES
        && !sample.isSpaced()
        && sample.length(0) == fields
        && filled(0) >= Math.max(1, right - left - 1)) {
      return 0;
    }
    int best = -1;
    for (int row = 0; row < Math.min(sample.size() - 1, MOST_TITLE_ROWS); row++) {
      if (looksLikeHeader(row)) {
        best = best < 0 || filled(row) > filled(best) || followsTitle(row, best) ? row : best;
      } else if (sample.numbersIn(row) > 0 && (best >= 0 || isData(row))) {
        break;
      }
    }
    return best;
  }

  /** Whether a row with numbers is full enough to be the table's first. */
  private boolean isData(int row) {
    return sample.length(row) >= right && 2 * filled(row) >= right - left && !isTitle(row);
  }

  /** A title may happen to have a word or a clause for each column. */
  private boolean followsTitle(int row, int above) {
    boolean apart =
        sample.isSpaced() || shift(above) > shift(row) || sample.line(row) > sample.line(above) + 1;
    return apart
        && (sample.isSpaced() || filled(row) == filled(above))
        && sample.numbersIn(row) == 0
        && (!sample.isSpaced() || right - left - textColumns.cardinality() > 1)
        && sample.row(row, left + 1 - shift(row), sample.used(row)).areDistinct();
  }

  private boolean looksLikeHeader(int row) {
    boolean fits = sample.length(row) + shift(row) >= right && sample.used(row) <= fields;
    if (!fits || isProse(row) || 2 * filled(row) < right - left - 1 || oddTexts(row, left) == 0) {
      return false;
    }
    if (sample.numbersIn(row) == 0) {
      boolean lone = sample.textsIn(row) == 1 && !sample.field(row, left).isEmpty();
      return (!lone || fields == 1) && (shift(row) == 0 || canBeShort(row));
    }
    int texts = oddTexts(row, left + 1);
    return oddTexts(row, left) > sample.numbersIn(row)
        || (texts > 0 && Headings.isCorner(sample.field(row, left - shift(row))));
  }

  /** Between spaces, a word that ends in a comma is part of a sentence. */
  private boolean isProse(int row) {
    boolean prose = false;
    for (int column = 0; sample.isSpaced() && column < sample.length(row); column++) {
      prose |= sample.field(row, column).endsWith(",");
    }
    return prose && sample.textsIn(row) > sample.numbersIn(row);
  }

  /** Whether more lines lie between a row and the next than between the two after it. */
  private boolean standsApart(int row) {
    return row + 2 < sample.size()
        && sample.line(row + 1) - sample.line(row) > sample.line(row + 2) - sample.line(row + 1);
  }

  /** Whether a row with numbers is like {@code Costs 2024}, and unlike a row that lost costs. */
  private boolean isCaption(int row) {
    return standsApart(row)
        || oddTexts(row, left + 1) > 0
        || (sample.numbersIn(row) == 1
            && sample.field(row, sample.used(row) - 1).matches("(19|20)[0-9]{2}"));
  }

  /** Between spaces, words above numbers are a title unless the first column can be names. */
  private boolean canBeShort(int row) {
    return !sample.field(row + 1, left).isEmpty()
        && (textColumns.get(left)
            || options.header() == ReadOptions.Choice.YES
            || !standsApart(row))
        && (!sample.isSpaced()
            || textColumns.get(left)
            || options.rowNames() == ReadOptions.Choice.YES
            || sample.column(left, row + 1).rise());
  }

  /** Whether a row below the header holds units, or the heading of the names as pandas puts it. */
  private boolean continuesHeader(int row) {
    if (sample.numbersIn(row) > 0 || sample.textsIn(row) == 0) {
      return false;
    }
    String first = sample.field(row, left);
    boolean named = textColumns.get(left) || sample.field(header, left - shift(header)).isEmpty();
    if (named && first.isEmpty()) {
      return true;
    }
    if (sample.used(row) == left + 1 && right > left + 1) {
      // Where blanks are costs, this may be the first row of a triangle.
      return (!options.fillsMissing() || sample.length(row) < right)
          && Headings.isCornerBefore(first, sample.field(row + 1, left));
    }
    for (int column = left; column < sample.used(row); column++) {
      if (sample.isText(row, column) && !Headings.isUnit(sample.field(row, column))) {
        return false;
      }
    }
    return true;
  }

  private boolean isTitle(int row) {
    int texts = sample.textsIn(row);
    int numbers = sample.numbersIn(row);
    if (texts == 0 || numbers > texts) {
      return false;
    }
    if (isProse(row)) {
      return true;
    }
    if (sample.length(row) < right || sample.used(row) > right) {
      return numbers == 0 || (sample.isText(row, 0) && (!textColumns.get(left) || isCaption(row)));
    }
    if (numbers > 0 || options.header() == ReadOptions.Choice.NO) {
      return numbers == 0 && texts == 1 && filled(row) == 0 && !textColumns.get(left);
    }
    // A name with only blanks beside it may be a row of the table.
    return (oddTexts(row, left) > 0 && 2 * filled(row) < right - left)
        || Headings.isCorner(sample.field(row + 1, left));
  }

  private boolean isNumericHeader(int row) {
    if (options.header() != ReadOptions.Choice.AUTO) {
      return options.header() == ReadOptions.Choice.YES;
    }
    if (headsLastAlone(row)
        && sample.field(row, right - 1).equals("0")
        && !options.fillsMissing()) {
      return true;
    }
    return new NumericHeader(sample, options, row, left, right)
        .isHeader(shift(row), textColumns.length() > left + 1);
  }
}
