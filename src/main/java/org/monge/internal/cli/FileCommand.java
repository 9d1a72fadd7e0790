package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.array.Problem;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.Stopwatch;
import org.monge.result.Stats;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** A command that answers for each array of its files in turn. A bad one does not stop the rest. */
abstract class FileCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Cost arrays; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private ProblemOptions problemOptions;
  @Mixin private final CommandSpec inputFlags = Flags.of(ReadOptions.ALL);
  @Mixin private EngineOptions engineOptions;
  @Mixin private OutputOptions outputOptions;

  private final Set<String> stems = new HashSet<>();
  private int code = ExitCode.FINISHED;

  /**
   * Works on one array. A {@link BadInputException} from here gets the file's name put before it.
   */
  abstract Answer answer(Instance instance);

  /** Refuses flags that fit no input, before anything is read. */
  void validate() {}

  /** A file that a flag has the command read, such as the marginals. */
  @Nullable String otherInput() {
    return null;
  }

  /** The arrays of a file. */
  List<Input> read(EngineHandle engine, String file, ReadOptions options) {
    return engine.read(file, options);
  }

  @Override
  public final int run(Console console) {
    problemOptions.validate();
    validate();
    ReadOptions options =
        ReadOptions.of(
            Flags.values(inputFlags), problemOptions.algebra(), problemOptions.maximize());
    Duration timeout = outputOptions.timeout();
    try (EngineHandle engine = engineOptions.open()) {
      Places places = new Places(engine.engine().storage());
      files.forEach(places::addInput);
      Stream.ofNullable(otherInput()).forEach(places::addInput);
      Destination destination = outputOptions.destination(console, places);
      for (String file : files) {
        new FileRun(file, console, destination, engine, places, timeout).run(options);
      }
      destination.finish();
    }
    return code;
  }

  /** The work on one file. */
  private final class FileRun {
    private final String file;
    private final Console console;
    private final Destination destination;
    private final EngineHandle engine;
    private final Places places;
    private final Duration timeout;
    private double readSeconds;

    FileRun(
        String file,
        Console console,
        Destination destination,
        EngineHandle engine,
        Places places,
        Duration timeout) {
      this.places = places;
      this.file = file;
      this.console = console;
      this.destination = destination;
      this.engine = engine;
      this.timeout = timeout;
    }

    void run(ReadOptions options) {
      List<Input> inputs;
      Stopwatch watch = new Stopwatch();
      try (ProgressBar bar = new ProgressBar(console, outputOptions.quiet())) {
        bar.update("reading", 0, 0);
        inputs = read(engine, file, options);
      } catch (Exception | OutOfMemoryError e) {
        fail(null, e);
        return;
      }
      readSeconds = watch.seconds();
      for (Input input : inputs) {
        try {
          destination.print(work(input, files.size() > 1 || inputs.size() > 1));
        } catch (Exception | OutOfMemoryError e) {
          fail(input.group(), e);
        }
      }
    }

    private String work(Input input, boolean several) {
      Stopwatch watch = new Stopwatch();
      String title = Instance.title(file, input.group());
      try (ProgressBar bar = new ProgressBar(console, outputOptions.quiet())) {
        bar.note(title + ": " + input.describe());
        Problem problem = problemOptions.problem(input.array());
        if (problemOptions.isAutoTolerance()) {
          bar.note(
              title + ": The tolerance is " + problem.tolerance().round(new MathContext(4)) + ".");
        }
        Answer answer =
            answer(
                new Instance(
                    file,
                    input,
                    problem,
                    several ? freshStem(input) : null,
                    engine.engine(),
                    places,
                    timeout,
                    bar));
        if (!outputOptions.json()) {
          return Console.harmless(title + ": " + answer.text());
        }
        Stats stats =
            answer.stats().with("read_seconds", readSeconds).with("seconds", watch.seconds());
        return Json.line(
            json -> {
              source(json, input.group());
              json.writeStringField("format", input.format());
              if (!input.notes().isEmpty()) {
                Json.texts(json, "notes", input.notes().stream().map(Flags::spell).toList());
              }
              Json.problem(json, problem);
              answer.json(json);
              Json.stats(json, stats);
            });
      }
    }

    /** Two inputs with one name must not share their output files. */
    private String freshStem(Input input) {
      String base = Instance.stemOf(file, input.group());
      String stem = base;
      for (int copy = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); copy++) {
        stem = base + "-" + copy;
      }
      return stem;
    }

    private void fail(@Nullable String group, Throwable thrown) {
      Fault fault = Fault.of(thrown);
      boolean named = fault.message().startsWith(Input.nameOf(file) + ":");
      String message =
          named ? fault.message() : Instance.title(file, group) + ": " + fault.message();
      code = Math.max(code, fault.code());
      console.error(message);
      if (outputOptions.json()) {
        destination.print(
            Json.line(
                json -> {
                  source(json, group);
                  json.writeStringField("error", message);
                }));
      }
    }

    private void source(JsonGenerator json, @Nullable String group) throws IOException {
      json.writeStringField("file", file);
      if (group != null) {
        json.writeStringField("group", group);
      }
    }
  }
}
