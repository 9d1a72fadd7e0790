package org.monge.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.monge.Solver;
import org.monge.array.BadInputException;
import org.monge.array.Marginals;
import org.monge.array.Shape;
import org.monge.internal.array.Problem;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.dense.MarginalsReader;
import org.monge.internal.format.dense.TransportReader;
import org.monge.internal.run.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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
  @Option(
      names = "--marginals",
      paramLabel = "FILE",
      description = "A line of amounts for each axis, in the order of its indices.")
  private @Nullable String marginalsFile;

  @Option(
      names = "--normalize",
      description = "Scale each axis's amounts to a total of 1, exactly.")
  private boolean normalize;

  /** The marginals for the arrays of the file that was read last. */
  private @Nullable Function<Shape, Marginals> marginals;

  @Override
  @Nullable String otherInput() {
    return marginalsFile;
  }

  @Override
  List<Input> read(EngineHandle engine, String file, ReadOptions options) {
    Storage storage = engine.engine().storage();
    if (marginalsFile == null) {
      TransportReader.TransportFile whole = TransportReader.read(storage, file, options);
      marginals = shape -> whole.marginals();
      return List.of(whole.input());
    }
    if (file.equals("-") && marginalsFile.equals("-")) {
      throw new BadInputException("the costs and the marginals cannot both be standard input");
    }
    if (marginals == null) {
      marginals = MarginalsReader.read(storage, marginalsFile, options);
    }
    return super.read(engine, file, options);
  }

  @Override
  Answer answer(Instance instance) {
    Problem problem = instance.problem();
    Marginals given = Objects.requireNonNull(marginals).apply(problem.shape());
    Solver solver = instance.configure(Solver.create());
    return new TransportAnswer(
        problem, solver.transport(problem.array(), normalize ? given.normalized() : given));
  }
}
