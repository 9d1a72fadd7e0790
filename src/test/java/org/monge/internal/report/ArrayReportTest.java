package org.monge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.array.Algebra;
import org.monge.array.Cell;
import org.monge.array.Cost;
import org.monge.array.CostArray;
import org.monge.array.Order;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.generate.Recipe;
import org.monge.internal.run.LocalStorage;
import org.monge.result.Recognition;
import org.monge.result.Solution;
import org.monge.result.Stats;
import org.monge.result.Violation;
import org.monge.testing.Browser;

class ArrayReportTest {
  private static final String MARKUP = "</script><img src=x onerror=see('ran',1)>&amp;\"";

  @TempDir Path directory;

  private Path write(ArrayReport report) {
    Path page = directory.resolve("report.html");
    report.write(new LocalStorage(), page.toString());
    return page;
  }

  @Test
  void aNoShowsItsCoveringAndKeepsNamesAsText() throws Exception {
    CostArray array =
        CostArray.of(new long[][] {{7, 1}, {2, 9}}).withNames(0, List.of(MARKUP, "Zoë"));
    Violation violation =
        new Violation(
            Cell.of(0, 0),
            List.of(Cell.of(0, 1), Cell.of(1, 0)),
            List.of(Cell.of(1, 1)),
            Cost.of(16),
            Cost.of(3));
    Recognition no = new Recognition.No(List.of(), Optional.of(violation), Stats.NONE);
    Problem problem = new Problem(array, Algebra.SUM, false);
    Path page = write(ArrayReport.of(MARKUP, problem, Property.WEAK_MONGE, no, null));
    assertThat(
            Browser.observe(
                page,
                """
                const texts = query => [...document.querySelectorAll(query)].map(n => n.textContent);
                see("images", document.images.length);
                see("source", texts(".source"));
                see("label", texts("#before title")[0]);
                see("costs", texts("#before .cost"));
                see("flags", texts("#before .letter"));
                see("sides", texts("#violation td:last-child"));
                see("name", texts("#violation bdi")[0]);
                """))
        .containsExactly(
            "images=0",
            "source=" + MARKUP,
            "label=" + MARKUP,
            "costs=7,1,2,9",
            "flags=P,K1,C1,C2",
            "sides=7,9,16,1,2,3",
            "name=" + MARKUP);
  }

  @Test
  void thePickerMovesAlongTheDiagonal() throws Exception {
    Shape shape = Shape.of(6, 6, 6);
    Order order =
        Order.of(
            new int[] {1, 0, 3, 2, 5, 4},
            new int[] {5, 4, 3, 2, 1, 0},
            new int[] {0, 1, 2, 3, 5, 4});
    // Each permutation is its own inverse, so the same order hides the structure and shows it.
    CostArray array = Recipe.of("planted", shape, 1, false).generate().permuted(order);
    Recognition yes = new Recognition.Yes(order, Optional.empty(), List.of(), Stats.NONE);
    Path page =
        write(
            ArrayReport.of(
                "a", new Problem(array, Algebra.SUM, false), Property.WEAK_MONGE, yes, null));
    assertThat(
            Browser.observe(
                page,
                """
                const slider = document.querySelector("#picker input");
                for (const position of [1, 4]) {
                  slider.value = position;
                  slider.dispatchEvent(new Event("input"));
                  for (const view of ["before", "after"]) {
                    const canvas = document.querySelector(`#${view} canvas`);
                    const pixels = canvas.getContext("2d").getImageData(0, 0, 6, 6).data;
                    const dark = pixels.filter((_, i) => i % 4 === 1).findIndex(green => green < 9);
                    const ring = document.querySelector(`#${view} .ring`).getBoundingClientRect();
                    const svg = document.querySelector(`#${view} svg`);
                    svg.dispatchEvent(new PointerEvent("pointermove",
                        {clientX: ring.x + ring.width / 2, clientY: ring.y + ring.height / 2}));
                    const under = document.querySelector(`#${view} output`).textContent;
                    see(view, Math.floor(dark / 6) + "," + dark % 6 + " " + under);
                  }
                }
                """))
        .containsExactly(
            "before=0,4 [0, 4, 1] costs " + array.get(0, 4, 1),
            "after=1,1 [0, 4, 1] costs " + array.get(0, 4, 1),
            "before=5,1 [5, 1, 5] costs " + array.get(5, 1, 5),
            "after=4,4 [5, 1, 5] costs " + array.get(5, 1, 5));
  }

  @Test
  void aSolutionListsItsPeeledCellsFirst() throws IOException {
    Problem problem = new Problem(CostArray.of(new long[][] {{7, 1}, {2, 9}}), Algebra.SUM, false);
    List<Cell> cells = List.of(Cell.of(0, 1), Cell.of(1, 0));
    Solution found =
        new Solution.Feasible(
            cells, Cost.of(3), Cost.of(2), "time ran out", cells.subList(1, 2), "peel", Stats.NONE);
    assertThat(Finding.of(problem, found).order().diagonal())
        .containsExactly(cells.get(1), cells.get(0));
    assertThat(Files.readString(write(ArrayReport.of("a", problem, found))))
        .contains("<dt>Bound</dt><dd>2</dd>", "time ran out", "Assignment: 2 cells", "1 of 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3000x3000", "200x200x200"})
  void aLargeArrayMakesASmallPage(String shape) throws IOException {
    Problem problem =
        new Problem(
            Recipe.of("random", Shape.parse(shape), 1, false).generate(), Algebra.SUM, false);
    Recognition open = new Recognition.Undecided(List.of(), "the time ran out", Stats.NONE);
    Path page = write(ArrayReport.of("a", problem, Property.WEAK_MONGE, open, null));
    assertThat(Files.size(page)).isLessThan(4_000_000);
    assertThat(Files.readString(page)).contains("evenly spaced");
  }
}
