package org.monge.internal.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.campaign.Campaign;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Tests the recognizer on seeded arrays. */
@Command(
    name = "campaign",
    description = "Test monge on seeded arrays: recognise, verify, and compare with brute force.",
    footer = {
      "%n--timeout is for each call on each array (default: 5). A failure is shrunk and printed,",
      "and the exit code is then 3.",
      "%nExamples:",
      "  monge campaign",
      "  monge campaign --arrays 100000 --seed 7 --json",
      "  monge campaign --seed 7 --first 4711 --arrays 1"
    })
final class CampaignCommand implements Subcommand {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

  @Option(names = "--arrays", paramLabel = "N", description = "How many arrays (default: 1000).")
  private int arrays = 1000;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the arrays (default: 1).")
  private long seed = 1;

  @Option(
      names = "--first",
      paramLabel = "N",
      description = "The first array's number (default: 0).")
  private int first;

  @Mixin private EngineOptions engineOptions;
  @Mixin private OutputOptions outputOptions;
  @Spec private CommandLine.Model.CommandSpec spec;

  @Override
  public int run(Console console) {
    if (arrays < 1 || first < 0 || first > Integer.MAX_VALUE - arrays) {
      throw new BadInputException(
          "--arrays must be at least 1, --first at least 0, and their sum at most "
              + Integer.MAX_VALUE);
    }
    boolean timed = spec.commandLine().getParseResult().hasMatchedOption("--timeout");
    Campaign campaign =
        new Campaign(seed, first, arrays, timed ? outputOptions.timeout() : DEFAULT_TIMEOUT);
    try (EngineHandle engine = engineOptions.open()) {
      Destination destination =
          outputOptions.destination(console, new Places(engine.engine().storage()));
      Campaign.Report report;
      try (ProgressBar bar = new ProgressBar(console, outputOptions.quiet())) {
        report = campaign.run(new Run(engine.engine(), Budget.unlimited(), bar));
      }
      destination.print(outputOptions.json() ? json(report) : text(report));
      destination.finish();
      return report.failures().isEmpty() ? ExitCode.FINISHED : ExitCode.FAILED;
    }
  }

  String text(Campaign.Report report) {
    StringBuilder text = new StringBuilder("seed " + seed + "\n");
    report
        .counts()
        .forEach(
            (name, count) -> text.append(String.format(Locale.ROOT, "  %-12s %d\n", name, count)));
    for (Campaign.Failure failure : report.failures()) {
      Shape shape = failure.trial().problem().array().shape();
      text.append("\nArray " + failure.number() + " failed: " + failure.fault() + "\n")
          .append("Shrunk, for recognize " + Flags.spell(failure.trial().options()))
          .append(failure.trial().isFloats() ? ", stored as float64:\n" : ":\n")
          .append(shape.axes() + "\n" + shape.toString().replace('x', ' ') + "\n")
          .append(String.join(" ", failure.trial().entries()) + "\n");
    }
    return text.toString();
  }

  String json(Campaign.Report report) {
    return Json.line(
        json -> {
          json.writeNumberField("seed", seed);
          json.writeNumberField("first", first);
          json.writeObjectFieldStart("counts");
          for (Map.Entry<String, Long> count : report.counts().entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue());
          }
          json.writeEndObject();
          json.writeArrayFieldStart("failures");
          for (Campaign.Failure failure : report.failures()) {
            json.writeStartObject();
            json.writeNumberField("array", failure.number());
            json.writeStringField("fault", failure.fault());
            json.writeStringField("flags", Flags.spell(failure.trial().options()));
            json.writeBooleanField("floats", failure.trial().isFloats());
            json.writeFieldName("shape");
            Json.ints(json, failure.trial().problem().array().shape().sizes());
            Json.texts(json, "entries", failure.trial().entries());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }
}
