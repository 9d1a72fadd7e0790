package org.monge.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.monge.internal.front.RunOptions;
import org.monge.internal.report.Html;
import org.monge.internal.report.Numbers;
import org.monge.internal.report.Plot;
import org.monge.internal.run.Storage;
import org.monge.internal.sweep.Summary.Point;
import org.monge.internal.sweep.Summary.PointTotals;

/** Writes report.html, with the counts, the plots, and the figures behind them. */
final class SweepPage {
  private static final int MOST_PANELS = 12;
  private static final int MOST_LISTED = 1000;

  /** Below this, a double holds a count of cells exactly. */
  private static final double EXACT_COUNT = 1e15;

  private final Summary summary;
  private final Html page;
  private final String success;

  SweepPage(SweepPlan plan, Summary summary) {
    Question question = plan.question();
    this.summary = summary;
    this.page = new Html(plan.location());
    this.success = question.action().hasProperty() ? "yes" : "optimal";
    header(plan.location(), question);
    // A panel is a family and a d. Files have no family, so theirs are told apart by d alone.
    Map<String, List<Point>> panels = new LinkedHashMap<>();
    for (Point point : summary.points().keySet()) {
      panels
          .computeIfAbsent(name(point) + ", d = " + point.d(), key -> new ArrayList<>())
          .add(point);
    }
    panels.entrySet().stream().limit(MOST_PANELS).forEach(e -> structure(e.getKey(), e.getValue()));
    if (!panels.isEmpty()) {
      times(panels);
      figures();
    }
    errors();
    if (panels.size() > MOST_PANELS || summary.unplotted() > 0) {
      page.element(
          "p class=\"note\"", "The plan is too wide to plot whole; results.csv has every row.");
    }
  }

  void write(Storage storage, String location) {
    page.write(storage, location);
  }

  private static String name(Point point) {
    return point.family().isEmpty() ? "files" : point.family();
  }

  private void header(String plan, Question question) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("command", question.action().toString());
    if (question.action().hasProperty()) {
      facts.put("property", question.property().toString());
    }
    if (question.values().find(RunOptions.ALGEBRA) != null) {
      facts.put("algebra", RunOptions.algebra(question.values()).toString());
    }
    facts.put("direction", question.maximize() ? "maximise" : "minimise");
    if (question.budget() != null) {
      facts.put("budget", question.budget().toPlainString() + " s");
    }
    summary.verdicts().forEach((verdict, count) -> facts.put(verdict, Numbers.count(count)));
    int rows = summary.verdicts().values().stream().mapToInt(count -> count).sum();
    String rest =
        summary.missing() == 0
            ? ""
            : ", with " + Numbers.count(summary.missing()) + " still to run";
    page.raw("<header>\n").element("p class=\"source\"", plan);
    page.element(
        "h1", "A sweep of " + Numbers.count(rows) + (rows == 1 ? " array" : " arrays") + rest);
    page.facts(facts).raw("</header>\n");
  }

  /** Plots against noise, with a line for each n, or against n where the noise does not vary. */
  private void structure(String title, List<Point> points) {
    boolean noisy = points.stream().map(Point::noise).distinct().count() > 1;
    String x = noisy ? "noise" : "n";
    Plot shares = Plot.ofPercentages("Share of " + success + " against " + x, x, "arrays, %");
    Plot depths =
        Plot.ofPercentages("Peeled depth against " + x, x, "mean share of the diagonal, %");
    for (Point point : points) {
      PointTotals totals = totals(point);
      String line = noisy ? "n = " + point.n() : name(point);
      double at = noisy ? point.noise() : point.n();
      shares.add(line, at, totals.success(), totals.rows);
      depths.add(line, at, totals.depth(), totals.peels);
    }
    page.raw("<section>").element("h2", title).raw("<div class=\"plots\">\n");
    shares.drawOn(page);
    depths.drawOn(page);
    page.raw("</div></section>\n");
  }

  private void times(Map<String, List<Point>> panels) {
    Plot plot = Plot.logarithmic("Time against size", "cells", "mean seconds for an array");
    panels.forEach(
        (line, points) ->
            points.forEach(
                p -> plot.add(line, p.cells(), totals(p).meanSeconds(), totals(p).rows)));
    page.raw("<section>").element("h2", "All arrays").raw("<div class=\"plots\">\n");
    plot.drawOn(page);
    page.raw("</div></section>\n");
  }

  private PointTotals totals(Point point) {
    return Objects.requireNonNull(summary.points().get(point));
  }

  private void figures() {
    List<List<String>> rows = new ArrayList<>();
    for (Point point : summary.points().keySet().stream().limit(MOST_LISTED).toList()) {
      PointTotals totals = totals(point);
      rows.add(
          List.of(
              name(point),
              Integer.toString(point.d()),
              Integer.toString(point.n()),
              point.cells() < EXACT_COUNT
                  ? Numbers.count((long) point.cells())
                  : String.format(Locale.ROOT, "%.2e", point.cells()),
              Double.isNaN(point.noise()) ? "" : Numbers.brief(BigDecimal.valueOf(point.noise())),
              Numbers.count(totals.rows),
              Numbers.rounded(totals.success()),
              Numbers.count(totals.open),
              totals.peels == 0 ? "" : Numbers.rounded(totals.depth()),
              Numbers.rounded(totals.meanSeconds())));
    }
    boolean cut = summary.points().size() > rows.size();
    page.raw("<details>")
        .element("summary", "The figures" + (cut ? ", for the first 1,000 points" : ""));
    page.table(
        List.of(
            "family",
            "d",
            "n",
            "cells",
            "noise",
            "arrays",
            success + ", %",
            "not settled",
            "peeled, %",
            "mean seconds"),
        rows);
    page.raw("</details>\n");
  }

  private void errors() {
    List<Row> errors = summary.errors();
    if (!errors.isEmpty()) {
      boolean cut = summary.verdicts().getOrDefault("error", 0) > errors.size();
      page.raw("<details open>")
          .element("summary", cut ? "The first " + errors.size() + " errors" : "Errors");
      page.table(
          List.of("id", "error"),
          errors.stream().map(row -> List.of(row.get(Column.ID), row.get(Column.ERROR))).toList());
      page.raw("</details>\n");
    }
  }
}
