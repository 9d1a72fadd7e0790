package org.monge.internal.cli.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.EngineHandle;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Answer;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.Fault;
import org.monge.internal.cli.print.Json;
import org.monge.internal.cli.print.Origin;
import org.monge.internal.cli.print.Outputs;
import org.monge.internal.cli.print.Places;
import org.monge.internal.cli.print.ProgressBar;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Stopwatch;
import org.monge.internal.run.TaskEngine;
import org.monge.result.Stats;
import picocli.CommandLine.Parameters;

/** Answers for each array of a command's files in turn. A bad one does not stop the rest. */
abstract class FileCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Cost arrays; - is standard input.")
  List<String> files = new ArrayList<>();

  private final List<Option<?>> own;
  private final Set<String> stems = new HashSet<>();

  /** Takes the options that the command has besides the common ones. */
  FileCommand(Option<?>... own) {
    this.own = List.of(own);
  }

  /** Works on one array. A fault from here is shown with the array's title before it. */
  abstract Answer answer(Subject subject);

  /** Refuses flags that fit no input, and reserves the outputs. No file has changed yet. */
  void prepare(OptionValues values, Places places) {}

  /** Returns the file that a flag has the command read, such as the marginals, or null. */
  @Nullable String otherInput(OptionValues values) {
    return null;
  }

  List<Input> read(EngineHandle engine, String file, OptionValues values) {
    return engine.read(file, RunOptions.reading(values));
  }

  /** Reserves what a flag names: one file, or a directory if the arrays may need a file each. */
  final void reserve(
      Places places, OptionValues values, Option<String> flag, Places.Payload payload) {
    String location = values.find(flag);
    if (location == null) {
      return;
    }
    // Only reading a table tells whether it has several groups.
    boolean grouped = values.find(ReadOptions.GROUP_BY) != null && !places.exists(location);
    if (files.size() > 1 || grouped || places.isDirectory(location)) {
      places.addDirectory(flag, location);
    } else {
      places.addFile(flag, location, payload);
    }
  }

  @Override
  public final List<List<Option<?>>> options() {
    return List.of(
        List.of(RunOptions.ALGEBRA, RunOptions.MAXIMIZE, RunOptions.TOLERANCE),
        ReadOptions.ALL,
        EngineHandle.OPTIONS,
        List.of(RunOptions.TIMEOUT, Flags.JSON, Flags.OUT, Flags.QUIET),
        own);
  }

  @Override
  public final int run(Console console, OptionValues values) {
    RunOptions.checkTolerance(values);
    try (EngineHandle engine = new EngineHandle(values)) {
      List<String> inputs = new ArrayList<>(files);
      String other = otherInput(values);
      if (other != null) {
        inputs.add(other);
      }
      Places places = new Places(engine.storage(), inputs);
      Outputs outputs = new Outputs(console, places, values);
      prepare(values, places);
      return outputs.produce(
          () -> files.forEach(file -> runFile(file, console, values, engine, places, outputs)));
    }
  }

  private void runFile(
      String file,
      Console console,
      OptionValues values,
      EngineHandle handle,
      Places places,
      Outputs outputs) {
    TaskEngine engine = handle.start();
    List<Input> inputs = List.of();
    Stopwatch watch = new Stopwatch();
    try (ProgressBar bar = new ProgressBar(console, values)) {
      bar.update("reading", 0, 0);
      inputs = read(handle, file, values);
    } catch (Exception | OutOfMemoryError e) {
      fail(new Origin(file, null), e, outputs);
    }
    double readSeconds = watch.seconds();
    for (Input input : inputs) {
      Origin origin = new Origin(file, input.group());
      Stopwatch work = new Stopwatch();
      try {
        Problem problem;
        Answer answer;
        try (ProgressBar bar = new ProgressBar(console, values)) {
          bar.note(origin.title() + ": " + input.describe());
          problem =
              RunOptions.problem(input.array(), values, new Run(engine, Budget.unlimited(), bar));
          if (values.get(RunOptions.TOLERANCE).isAuto()) {
            BigDecimal tolerance = problem.tolerance().round(new MathContext(4));
            bar.note(origin.title() + ": The tolerance is " + tolerance + ".");
          }
          String stem = files.size() > 1 || inputs.size() > 1 ? takeStem(origin) : null;
          answer = answer(new Subject(origin, problem, values, stem, engine, places, bar));
        }
        Stats stats =
            answer.stats().with("read_seconds", readSeconds).with("seconds", work.seconds());
        outputs.print(
            () -> json(origin, input, problem, answer).put("stats", stats),
            () -> origin.title() + ": " + answer.text());
      } catch (Exception | OutOfMemoryError e) {
        fail(origin, e, outputs);
      }
    }
  }

  private static Json json(Origin origin, Input input, Problem problem, Answer answer) {
    List<String> notes = input.notes().stream().map(Flags::spell).toList();
    Json json =
        origin.json().put("format", input.format()).put("notes", notes.isEmpty() ? null : notes);
    answer.addTo(json.putProblem(problem));
    return json;
  }

  private static void fail(Origin origin, Throwable thrown, Outputs outputs) {
    outputs.fail(origin.json(), origin.blame(Fault.of(thrown)));
  }

  /** Takes a stem that no other array has, as two inputs with one name must not share files. */
  private String takeStem(Origin origin) {
    String stem = origin.stem();
    for (int copy = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); copy++) {
      stem = origin.stem() + "-" + copy;
    }
    return stem;
  }
}
