package org.monge.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws a line plot in SVG. Lines differ in colour (Okabe and Ito's) and in the shape of their
 * points.
 */
public final class Plot {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222");
  private static final List<String> MARKERS =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          "m-3.5-3.5h7v7h-7z",
          "m0-5l4.5 8h-9z",
          "m0-5l5 5-5 5-5-5z");
  private static final int MOST_LINES = 14;
  private static final int LEFT = 70;
  private static final int TOP = 12;
  private static final int WIDTH = 420;
  private static final int HEIGHT = 230;

  /** Represents the weighted mean of the values at one x. */
  private record Mean(double sum, long weight) {
    Mean plus(Mean other) {
      return new Mean(sum + other.sum, weight + other.weight);
    }

    double value() {
      return sum / weight;
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final boolean logarithmic;
  private final Map<String, Map<Double, Mean>> lines = new LinkedHashMap<>();

  private Plot(String title, String xLabel, String yLabel, boolean logarithmic) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.logarithmic = logarithmic;
  }

  /** Returns a plot of values from 0 to 100. */
  public static Plot ofPercentages(String title, String xLabel, String yLabel) {
    return new Plot(title, xLabel, yLabel, false);
  }

  /** Returns a plot with both scales logarithmic. */
  public static Plot logarithmic(String title, String xLabel, String yLabel) {
    return new Plot(title, xLabel, yLabel, true);
  }

  /** Adds the mean of some observations. Means at one x are pooled; a mean of none is left out. */
  public void add(String line, double x, double mean, int observations) {
    if (observations > 0) {
      lines
          .computeIfAbsent(line, key -> new TreeMap<>())
          .merge(x, new Mean(mean * observations, observations), Mean::plus);
    }
  }

  /** Draws nothing if there are no points. */
  public void drawOn(Html page) {
    if (lines.isEmpty()) {
      return;
    }
    double[] xs =
        lines.values().stream()
            .flatMap(line -> line.keySet().stream())
            .mapToDouble(x -> x)
            .toArray();
    double[] ys =
        lines.values().stream()
            .flatMap(line -> line.values().stream())
            .mapToDouble(Mean::value)
            .toArray();
    Scale across = logarithmic ? Scale.logarithmic(xs) : Scale.fitting(xs);
    Scale up = logarithmic ? Scale.logarithmic(ys) : Scale.linear(0, 100);
    page.raw("<figure>").element("figcaption class=\"plot-title\"", title);
    page.raw(
        svg(
            "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
            LEFT + WIDTH + 30, TOP + HEIGHT + 44, Html.escape(title)));
    axes(page, across, up);
    List<Map.Entry<String, Map<Double, Mean>>> all = List.copyOf(lines.entrySet());
    int shown = Math.min(all.size(), MOST_LINES);
    StringBuilder legend = new StringBuilder();
    for (int i = 0; i < shown; i++) {
      var line = all.get(shown == 1 ? 0 : i * (all.size() - 1) / (shown - 1));
      line(page, i, line.getKey(), line.getValue(), across, up);
      legend.append(
          svg(
              "<span><svg width=\"12\" height=\"12\"><path d=\"M6 6%s\" fill=\"%s\"/></svg>%s</span>",
              marker(i), colour(i), Html.escape(line.getKey())));
    }
    if (shown < all.size()) {
      legend.append(svg("<span>(%d of %d lines)</span>", shown, all.size()));
    }
    page.raw("</svg><div class=\"legend\">" + legend + "</div></figure>\n");
  }

  private void axes(Html page, Scale across, Scale up) {
    for (double tick : across.ticks()) {
      page.raw(svg("<path class=\"rule\" d=\"M%.1f %dv%d\"/>", x(across, tick), TOP, HEIGHT));
      page.element(
          svg(
              "text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\"",
              x(across, tick), TOP + HEIGHT + 18),
          label(tick));
    }
    for (double tick : up.ticks()) {
      page.raw(svg("<path class=\"rule\" d=\"M%d %.1fh%d\"/>", LEFT, y(up, tick), WIDTH));
      page.element(
          svg("text x=\"%d\" y=\"%.1f\" text-anchor=\"end\"", LEFT - 8, y(up, tick) + 4),
          label(tick));
    }
    page.element(
        svg("text x=\"%d\" y=\"%d\" text-anchor=\"middle\"", LEFT + WIDTH / 2, TOP + HEIGHT + 38),
        xLabel);
    page.element(
        svg(
            "text transform=\"translate(12 %d) rotate(-90)\" text-anchor=\"middle\"",
            TOP + HEIGHT / 2),
        yLabel);
  }

  private void line(
      Html page, int number, String name, Map<Double, Mean> points, Scale across, Scale up) {
    page.raw(svg("\n<g fill=\"%s\"><polyline stroke=\"%<s\" points=\"", colour(number)));
    points.forEach((at, mean) -> page.raw(svg("%.1f,%.1f ", x(across, at), y(up, mean.value()))));
    page.raw("\"/>");
    points.forEach(
        (at, mean) -> {
          page.raw(
              svg("<path d=\"M%.1f %.1f%s\">", x(across, at), y(up, mean.value()), marker(number)));
          page.element(
              "title",
              name + ", " + xLabel + " " + label(at) + ": " + Numbers.rounded(mean.value()));
          page.raw("</path>");
        });
    page.raw("</g>");
  }

  private static String label(double value) {
    return Numbers.brief(BigDecimal.valueOf(value).round(new MathContext(12)));
  }

  private static String colour(int line) {
    return COLOURS.get(line % COLOURS.size());
  }

  private static String marker(int line) {
    return MARKERS.get(line % MARKERS.size());
  }

  private static double x(Scale scale, double value) {
    return LEFT + WIDTH * scale.place(value);
  }

  private static double y(Scale scale, double value) {
    return TOP + HEIGHT * (1 - scale.place(value));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is no dependency.
  private static String svg(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
