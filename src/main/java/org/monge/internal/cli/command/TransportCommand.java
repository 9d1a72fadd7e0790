package org.monge.internal.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.monge.Solver;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.EngineHandle;
import org.monge.internal.cli.print.Answer;
import org.monge.internal.cli.print.Places;
import org.monge.internal.cli.print.TransportAnswer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.dense.MarginalsReader;
import org.monge.internal.format.dense.TransportReader;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.OptionValues;
import org.monge.internal.solve.transport.Transporter;
import picocli.CommandLine.Command;

/** Finds an optimal transportation plan. */
@Command(
    name = "transport",
    description = "Finds an optimal axial transportation plan, under sum or bottleneck.",
    footer = {
      "%nWith no --marginals, FILE holds n and m, the supplies, the demands and the costs.",
      "%nExamples:",
      "  monge transport costs.csv --marginals amounts.txt",
      "  monge transport costs.npy --marginals weights.txt --normalize --json",
      "  monge transport instance.txt"
    })
final class TransportCommand extends FileCommand {
  /** These are the marginals for the arrays of the file that was read last. */
  private @Nullable Function<Shape, Marginals> marginals;

  TransportCommand() {
    super(RunOptions.MARGINALS, RunOptions.NORMALIZE);
  }

  @Override
  @Nullable String otherInput(OptionValues values) {
    return values.find(RunOptions.MARGINALS);
  }

  @Override
  void prepare(OptionValues values, Places places) {
    Transporter.requireSupported(RunOptions.algebra(values));
    if (files.contains("-") && "-".equals(otherInput(values))) {
      throw new BadInputException("the costs and the marginals cannot both be standard input");
    }
  }

  @Override
  List<Input> read(EngineHandle engine, String file, OptionValues values) {
    String location = otherInput(values);
    if (location == null) {
      var whole = TransportReader.read(engine.storage(), file, RunOptions.reading(values));
      marginals = shape -> whole.marginals();
      return List.of(whole.input());
    }
    if (marginals == null) {
      marginals = MarginalsReader.read(engine.storage(), location, RunOptions.reading(values));
    }
    return super.read(engine, file, values);
  }

  @Override
  Answer answer(Subject subject) {
    Problem problem = subject.problem();
    Marginals given = Objects.requireNonNull(marginals).apply(problem.shape());
    Marginals amounts = subject.values().get(RunOptions.NORMALIZE) ? given.normalized() : given;
    Solver solver = subject.configure(Solver.create());
    return new TransportAnswer(problem, solver.transport(problem.array(), amounts));
  }
}
