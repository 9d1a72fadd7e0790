package org.monge.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.monge.array.Cell;
import org.monge.internal.array.Ints;
import org.monge.internal.array.algebra.Problem;
import org.monge.result.Violation;

/** Builds the JSON from which {@code maps.js} draws the heat maps. A cell's colour is one byte. */
final class MapData {
  /** This is the shade of the worst level; 0 is the best. */
  static final int WORST = 254;

  static final int FORBIDDEN = 255;

  /** Up to this many cells, the page also holds their costs. */
  private static final int COSTS = 30_000;

  private final Problem problem;
  private final Finding finding;
  private final Sample sample;
  private final Levels levels;
  private final Relief relief;
  private final long[] before;
  private final long[] after;
  private final int[][] positionOf;
  private final double best;
  private final double worst;

  MapData(Problem problem, Finding finding) {
    this.problem = problem;
    this.finding = finding;
    this.sample = new Sample(problem.shape());
    this.levels = new Levels(problem);
    this.relief = new Relief(problem.shape(), levels, finding.marks());
    this.before = sample.cells(finding.order(), false);
    this.after = sample.cells(finding.order(), true);
    this.positionOf = new int[problem.shape().axes()][];
    Arrays.setAll(positionOf, k -> inverse(finding.order().permutation(k)));
    DoubleSummaryStatistics range =
        LongStream.concat(Arrays.stream(before), Arrays.stream(after))
            .mapToDouble(relief::of)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    this.best = problem.maximize() ? high : low;
    this.worst = problem.maximize() ? low : high;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int position = 0; position < inverse.length; position++) {
      inverse[permutation[position]] = position;
    }
    return inverse;
  }

  boolean isWhole() {
    return sample.isWhole();
  }

  boolean isAdditive() {
    return levels.isAdditive();
  }

  /** Returns the level at one end of the colour scale, in words. */
  String describe(boolean worstEnd) {
    return levels.describe(worstEnd ? worst : best);
  }

  int shade(long cell) {
    double level = relief.of(cell);
    if (Double.isNaN(level)) {
      return FORBIDDEN;
    }
    // The floor keeps a flat array flat: what the fit leaves of it is rounding error.
    double span = Math.max(Math.abs(worst - best), 1e-11) * (problem.maximize() ? -1 : 1);
    return (int) Math.round(WORST * Math.max(0, Math.min(1, (level - best) / span)));
  }

  /** Returns the data with no {@code <} in it, so that it cannot close a script element. */
  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeArrayFieldStart("axes");
      for (int axis : sample.axes()) {
        writeAxis(json, axis);
      }
      json.writeEndArray();
      writeView(json, "before", before);
      writeView(json, "after", after);
      writeCells(json, "marks", finding.marks());
      if (finding.violation().isPresent()) {
        Violation violation = finding.violation().get();
        writeCells(json, "pivot", List.of(violation.pivot()));
        writeCells(json, "completion", violation.completion());
        writeCells(json, "covering", violation.covering());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private void writeAxis(JsonGenerator json, int axis) throws IOException {
    json.writeStartObject();
    json.writeNumberField("number", axis);
    json.writeNumberField("size", problem.shape().size(axis));
    writeInts(json, "positions", sample.positions(axis));
    writeTexts(json, "before", sample.positions(axis), i -> problem.source().name(axis, i));
    writeTexts(
        json, "after", sample.indices(axis, finding.order()), i -> problem.source().name(axis, i));
    json.writeEndObject();
  }

  private void writeView(JsonGenerator json, String name, long[] cells) throws IOException {
    byte[] shades = new byte[cells.length];
    for (int i = 0; i < cells.length; i++) {
      shades[i] = (byte) shade(cells[i]);
    }
    json.writeObjectFieldStart(name);
    json.writeBinaryField("shades", shades);
    if (cells.length <= COSTS) {
      writeTexts(
          json, "costs", Ints.range(cells.length), i -> Numbers.brief(problem.cost(cells[i])));
    }
    json.writeEndObject();
  }

  /**
   * Writes each cell's position in both views, on the axes in the order of {@link Sample#axes()}.
   */
  private void writeCells(JsonGenerator json, String name, List<Cell> cells) throws IOException {
    json.writeArrayFieldStart(name);
    for (Cell cell : cells) {
      json.writeStartObject();
      writeInts(json, "before", sample.axes().stream().mapToInt(cell::index).toArray());
      writeInts(
          json,
          "after",
          sample.axes().stream().mapToInt(k -> positionOf[k][cell.index(k)]).toArray());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeInts(JsonGenerator json, String name, int[] values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }

  private static void writeTexts(
      JsonGenerator json, String name, int[] keys, IntFunction<String> text) throws IOException {
    json.writeFieldName(name);
    json.writeArray(Arrays.stream(keys).mapToObj(text).toArray(String[]::new), 0, keys.length);
  }
}
