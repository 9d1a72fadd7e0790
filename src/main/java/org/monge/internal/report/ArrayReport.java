package org.monge.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.array.Cell;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.internal.array.Limits;
import org.monge.internal.array.Tiles;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Storage;
import org.monge.result.Recognition;
import org.monge.result.Solution;

/**
 * Builds the page on one array: the verdict, heat maps before and after, and the cells that matter.
 */
public final class ArrayReport {
  private static final int LISTED = 1000;
  private static final int LISTED_OPEN = 12;

  private final Problem problem;
  private final Finding finding;
  private final Html page;

  private ArrayReport(String source, Problem problem, Finding finding, @Nullable String hint) {
    this.problem = problem;
    this.finding = finding;
    this.page = new Html(source);

    page.raw("<header>\n").element("p class=\"source\"", source).raw("<h1>");
    page.element("span class=\"verdict " + finding.verdict() + "\"", finding.verdict());
    page.text(" " + finding.headline()).raw("</h1>\n");
    if (hint != null) {
      page.element("p", hint);
    }
    page.facts(finding.facts()).raw("</header>\n");
    // The maps need numbers for the cells, and a survey that the run may have had no time for.
    boolean unsurveyed = Tiles.isLarge(problem.shape()) && problem.source().needsSurvey();
    MapData data =
        Limits.isVast(problem.shape()) || unsurveyed ? null : new MapData(problem, finding);
    if (data == null) {
      page.element("p class=\"note\"", "The array has too many cells or axes for heat maps.");
    } else {
      maps(data);
    }
    finding.violation().ifPresent(found -> new ViolationSection(page, problem, found).write());
    cells(finding.markName(), finding.marks());
    cells("Monge sequence", finding.sequence());
    if (data != null) {
      page.raw("<script type=\"application/json\" id=\"data\">").raw(data.json());
      page.raw("</script>\n<script>\n").raw(Html.resource("maps.js")).raw("</script>\n");
    }
  }

  /**
   * Builds the report on a recognition.
   *
   * @param source what the array is called, such as its file name
   * @param hint a sentence to put under the verdict
   */
  public static ArrayReport of(
      String source,
      Problem problem,
      Property property,
      Recognition result,
      @Nullable String hint) {
    return new ArrayReport(source, problem, Finding.of(problem, property, result), hint);
  }

  /** Builds the report on an assignment problem. */
  public static ArrayReport of(String source, Problem problem, Solution result) {
    return new ArrayReport(source, problem, Finding.of(problem, result), null);
  }

  /** Throws {@link BadInputException} if the location cannot be written. */
  public void write(Storage storage, String location) {
    page.write(storage, location);
  }

  private void maps(MapData data) {
    page.raw("<section>\n<div id=\"picker\"></div>\n<div class=\"maps\">\n");
    map("before", "As given");
    if (!finding.order().equals(Order.identity(problem.shape()))) {
      map("after", "Reordered");
    }
    page.raw("</div>\n<noscript>The heat maps need JavaScript.</noscript>\n");
    page.raw("<div class=\"legend\"><span>").text("better " + data.describe(false));
    page.raw("<i id=\"scale\"></i>").text(data.describe(true) + " worse").raw("</span>");
    if (problem.hasForbidden()) {
      key("forbidden", "Forbidden");
    }
    if (!finding.marks().isEmpty()) {
      key("mark", finding.markName());
    }
    if (finding.violation().isPresent()) {
      key("pivot", "Pivot");
      key("completion", "Completion");
      key("covering", "Covering");
    }
    page.raw("</div>\n").element("p class=\"note\"", caption(data)).raw("\n</section>\n");
  }

  private void map(String view, String title) {
    page.raw("<figure id=\"" + view + "\">").element("figcaption", title);
    page.raw("<div class=\"map\"><canvas></canvas><svg role=\"img\" aria-label=\"Heat map\">");
    page.raw("</svg></div><output></output></figure>\n");
  }

  private void key(String role, String name) {
    page.raw("<span><i class=\"key " + role + "\"></i>").text(name).raw("</span>");
  }

  private String caption(MapData data) {
    StringJoiner caption = new StringJoiner(" ");
    caption.add(Levels.meaning(problem.arithmetic()));
    if (data.isAdditive()) {
      caption.add("A constant is taken out of each slice, which changes no verdict.");
    }
    if (problem.shape().axes() > 2) {
      caption.add("Small dots and dashed frames mark cells of other slices.");
    }
    if (!data.isWhole()) {
      caption.add("The array is large, so the maps show evenly spaced indices.");
    }
    return caption.toString();
  }

  private void cells(String title, List<Cell> cells) {
    if (cells.isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(List.of("Position"));
    IntStream.range(0, problem.shape().axes()).forEach(k -> header.add("Axis " + k));
    header.add("Cost");
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : cells.subList(0, Math.min(LISTED, cells.size()))) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(rows.size())));
      for (int k = 0; k < problem.shape().axes(); k++) {
        row.add(problem.source().name(k, cell.index(k)));
      }
      row.add(Numbers.brief(problem.total(List.of(cell))));
      rows.add(row);
    }
    String count = Numbers.count(cells.size()) + (cells.size() == 1 ? " cell" : " cells");
    page.raw(cells.size() <= LISTED_OPEN ? "<details open>" : "<details>");
    page.element(
        "summary", title + ": " + (cells.size() > LISTED ? "the first 1,000 of " + count : count));
    page.table(header, rows).raw("</details>\n");
  }
}
