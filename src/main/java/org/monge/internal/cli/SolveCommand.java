package org.monge.internal.cli;

import org.jspecify.annotations.Nullable;
import org.monge.Solver;
import org.monge.internal.report.ArrayReport;
import org.monge.result.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds an optimal assignment. */
@Command(
    name = "solve",
    description = "Finds an optimal axial assignment: structure first, then an exact solver.",
    footer = {
      "%nWith several inputs, the flags that name a file name a directory.",
      "%nExamples:",
      "  monge solve costs.csv",
      "  monge solve profits.npy --maximize --json",
      "  monge solve hard.npy --timeout 60 --export-core core.lp"
    })
final class SolveCommand extends FileCommand {
  @Mixin private ReportOption report;

  @Option(
      names = "--export-core",
      paramLabel = "MODEL.lp",
      description = "Write what the structure leaves open as an LP file, before solving it.")
  private @Nullable String exportCore;

  @Override
  Answer answer(Instance instance) {
    Solver solver = instance.configure(Solver.create());
    if (exportCore != null) {
      solver.exportCore(instance.output("--export-core", exportCore, ".core.lp"));
    }
    String page = report.location(instance);
    Solution solution = solver.solve(instance.problem().array());
    if (page != null) {
      ArrayReport.of(instance.title(), instance.problem(), solution)
          .write(instance.engine().storage(), page);
    }
    return new SolutionAnswer(instance.problem(), solution);
  }
}
