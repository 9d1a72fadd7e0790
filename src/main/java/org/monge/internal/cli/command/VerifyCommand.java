package org.monge.internal.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.monge.Verifier;
import org.monge.array.CostArray;
import org.monge.internal.cli.option.EngineHandle;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Answer;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.ExitCode;
import org.monge.internal.cli.print.Fault;
import org.monge.internal.cli.print.Json;
import org.monge.internal.cli.print.Origin;
import org.monge.internal.cli.print.Outputs;
import org.monge.internal.cli.print.Places;
import org.monge.internal.cli.print.ProgressBar;
import org.monge.internal.cli.print.VerificationAnswer;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.result.Claim;
import org.monge.result.Verification;
import org.monge.run.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Checks a certificate against an array. */
@Command(
    name = "verify",
    description = "Does a certificate prove its verdict for this array?",
    footer = {
      "%nThe property, algebra, direction and tolerance come from the certificate.",
      "Exit codes: 0 verified; 1 rejected, another array's, or out of time; 2 bad input.",
      "%nExamples:",
      "  monge recognize costs.npy --certificate proof.json",
      "  monge verify costs.npy proof.json",
      "  monge verify big.npy proof.json --master 'local[4]' --timeout 600 --json"
    })
final class VerifyCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The array; - is standard input.")
  private String file = "";

  @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "As recognize wrote it.")
  private String certificate = "";

  private List<Input> inputs = List.of();

  @Override
  public List<List<Option<?>>> options() {
    return List.of(
        ReadOptions.ALL,
        EngineHandle.OPTIONS,
        List.of(RunOptions.TIMEOUT, Flags.JSON, Flags.OUT, Flags.QUIET));
  }

  @Override
  public int run(Console console, OptionValues values) {
    try (EngineHandle engine = new EngineHandle(values)) {
      Outputs outputs =
          new Outputs(console, new Places(engine.storage(), List.of(file, certificate)), values);
      return outputs.produce(() -> verify(console, values, engine, outputs));
    }
  }

  private void verify(Console console, OptionValues values, EngineHandle engine, Outputs outputs) {
    Json json = new Json().put("file", file).put("certificate", certificate);
    Verifier verifier =
        Verifier.create().engine(engine.start()).timeout(values.get(RunOptions.TIMEOUT));
    Map.Entry<Integer, Verification> found;
    try (ProgressBar bar = new ProgressBar(console, values)) {
      bar.update("reading", 0, 0);
      found =
          verifier
              .progress(bar)
              .verifyAmong(claim -> read(engine, values, claim, bar), certificate);
      Input input = inputs.get(found.getKey());
      bar.note(new Origin(file, input.group()).title() + ": " + input.describe());
    } catch (RuntimeException | OutOfMemoryError e) {
      // A fault in reading names its own file, which may be the certificate.
      outputs.fail(
          json, inputs.isEmpty() ? Fault.of(e) : new Origin(file, null).blame(Fault.of(e)));
      return;
    }
    Input input = inputs.get(found.getKey());
    Answer answer = new VerificationAnswer(input.array().shape(), found.getValue());
    answer.addTo(json.put("group", input.group()));
    outputs.print(() -> json, () -> new Origin(file, input.group()).title() + ": " + answer.text());
    if (!(found.getValue() instanceof Verification.Verified)) {
      outputs.raise(ExitCode.NOT_VERIFIED);
    }
  }

  /** Reads the file as the claim asks, and returns its arrays by their positions. */
  private Map<Integer, CostArray> read(
      EngineHandle engine, OptionValues values, Claim claim, Progress progress) {
    inputs = engine.read(file, ReadOptions.of(values, claim.algebra(), claim.maximize()));
    progress.update("verifying", 0, 0);
    Map<Integer, CostArray> arrays = new LinkedHashMap<>();
    inputs.forEach(input -> arrays.put(arrays.size(), input.array()));
    return arrays;
  }
}
