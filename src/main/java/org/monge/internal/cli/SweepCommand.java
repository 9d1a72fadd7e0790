package org.monge.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.Stopwatch;
import org.monge.internal.sweep.Plan;
import org.monge.internal.sweep.Shard;
import org.monge.internal.sweep.Sweep;
import org.monge.result.Stats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a plan of many instances. */
@Command(
    name = "sweep",
    description = "Run many instances in one job, and write results.csv and report.html.",
    footer = {
      "%nThe same command resumes a sweep that was stopped. A plan is JSON, such as:",
      "  {\"command\": \"solve\", \"budget\": 60, \"files\": [\"data/*.npy\"],",
      "   \"grids\": [{\"family\": \"banded\", \"d\": 3, \"n\": [10, 20], \"seed\": {\"from\": 1, \"to\": 50}}]}",
      "%nExamples:",
      "  monge sweep conf/sweeps/noise.json --out noise",
      "  monge sweep plan.json --out results --shard 3/20"
    })
final class SweepCommand implements Subcommand {
  @Parameters(paramLabel = "PLAN", description = "A JSON file that lists the instances.")
  private String plan = "";

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "DIR",
      description = "A directory or URI for the results.")
  private String out = "";

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run every N-th instance, with I from 1 to N or from 0 to N-1.")
  private String shard = "0/1";

  @Option(names = "--json", description = "Print the summary as a line of JSON.")
  private boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress.")
  private boolean quiet;

  @Mixin private EngineOptions engineOptions;

  @Override
  public int run(Console console) {
    Shard part = Shard.parse(shard);
    Stopwatch watch = new Stopwatch();
    Sweep.Outcome outcome;
    try (EngineHandle handle = engineOptions.open();
        ProgressBar bar = new ProgressBar(console, quiet)) {
      Plan read = Plan.read(handle.engine().storage(), plan, Flags.PREFIX);
      outcome = Sweep.run(read, out, part, handle.engine(), bar);
    } catch (OutOfBudget e) {
      console.error("the sweep was stopped; the same command resumes it");
      return ExitCode.FAILED;
    }
    Stats stats =
        Stats.NONE
            .with("ran", outcome.ran())
            .with("reused", outcome.reused())
            .with("seconds", watch.seconds());
    console.out().print(json ? Json.line(keys -> describe(keys, outcome, stats)) : text(outcome));
    return ExitCode.FINISHED;
  }

  private void describe(JsonGenerator keys, Sweep.Outcome outcome, Stats stats) throws IOException {
    keys.writeStringField("file", plan);
    keys.writeStringField("results", outcome.results());
    keys.writeStringField("report", outcome.report());
    keys.writeNumberField("missing", outcome.missing());
    keys.writeObjectFieldStart("verdicts");
    for (Map.Entry<String, Integer> count : outcome.verdicts().entrySet()) {
      keys.writeNumberField(count.getKey(), count.getValue());
    }
    keys.writeEndObject();
    Json.stats(keys, stats);
  }

  private static String text(Sweep.Outcome outcome) {
    StringJoiner counts = new StringJoiner(", ").setEmptyValue("no rows");
    outcome.verdicts().forEach((verdict, count) -> counts.add(count + " " + verdict));
    String text =
        "Ran "
            + Excerpt.count(outcome.ran(), "instance")
            + (outcome.reused() == 0 ? "" : ", and reused " + outcome.reused())
            + (outcome.missing() == 0 ? "" : "; other shards have " + outcome.missing() + " to go")
            + ".\n"
            + outcome.results()
            + ": "
            + counts
            + "\n"
            + outcome.report()
            + ": the plots\n";
    return Console.harmless(text);
  }
}
