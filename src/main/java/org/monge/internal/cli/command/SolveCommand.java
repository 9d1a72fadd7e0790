package org.monge.internal.cli.command;

import java.util.Optional;
import org.monge.Solver;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Answer;
import org.monge.internal.cli.print.Places;
import org.monge.internal.cli.print.Places.Payload;
import org.monge.internal.cli.print.SolutionAnswer;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.OptionValues;
import org.monge.internal.report.ArrayReport;
import org.monge.result.Solution;
import picocli.CommandLine.Command;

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
  SolveCommand() {
    super(Flags.REPORT, RunOptions.EXPORT_CORE);
  }

  @Override
  void prepare(OptionValues values, Places places) {
    reserve(places, values, RunOptions.EXPORT_CORE, Payload.RESULT);
    reserve(places, values, Flags.REPORT, Payload.RESULT);
  }

  @Override
  Answer answer(Subject subject) {
    Solver solver = subject.configure(Solver.create());
    subject
        .reserve(RunOptions.EXPORT_CORE, ".core.lp", Payload.RESULT)
        .ifPresent(solver::exportCore);
    Optional<String> page = subject.reserve(Flags.REPORT, ".html", Payload.RESULT);
    Solution solution = solver.solve(subject.problem().array());
    if (page.isPresent()) {
      ArrayReport.of(subject.origin().title(), subject.problem(), solution)
          .write(subject.engine().storage(), page.get());
    }
    return new SolutionAnswer(subject.problem(), solution);
  }
}
