package org.monge.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.certificate.Certificate;
import org.monge.internal.certificate.CertificateReader;
import org.monge.internal.certificate.ValueHash;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Storage;
import org.monge.internal.verify.Checker;
import org.monge.result.Claim;
import org.monge.result.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
  private String location = "";

  @Mixin private final CommandSpec inputFlags = Flags.of(ReadOptions.ALL);
  @Mixin private EngineOptions engineOptions;
  @Mixin private OutputOptions outputOptions;

  @Override
  public int run(Console console) {
    Duration timeout = outputOptions.timeout();
    try (EngineHandle engine = engineOptions.open()) {
      Places places = new Places(engine.engine().storage());
      places.addInput(file);
      places.addInput(location);
      Destination destination = outputOptions.destination(console, places);
      int code;
      try {
        code = verify(engine, timeout, console, destination);
      } catch (RuntimeException | OutOfMemoryError e) {
        Fault fault = Fault.of(e);
        code = fault.code();
        console.error(fault.message());
        if (outputOptions.json()) {
          destination.print(line(json -> json.writeStringField("error", fault.message())));
        }
      }
      destination.finish();
      return code;
    }
  }

  private int verify(EngineHandle engine, Duration timeout, Console console, Destination out) {
    Input input;
    Verification result;
    try (ProgressBar bar = new ProgressBar(console, outputOptions.quiet())) {
      bar.update("reading", 0, 0);
      Storage storage = engine.engine().storage();
      Certificate certificate = CertificateReader.read(storage, location);
      ReadOptions options =
          ReadOptions.of(Flags.values(inputFlags), certificate.algebra(), certificate.maximize());
      input = choose(engine.read(file, options), certificate);
      bar.note(title(input) + ": " + input.describe());
      bar.update("verifying", 0, 0);
      try {
        result =
            Checker.check(
                input.array(), certificate, new Run(engine.engine(), Budget.of(timeout), bar));
      } catch (BadInputException e) {
        throw new BadInputException(title(input) + ": " + e.getMessage(), e);
      }
    }
    out.print(outputOptions.json() ? json(input, result) : Console.harmless(text(input, result)));
    return result instanceof Verification.Verified ? ExitCode.FINISHED : ExitCode.NOT_VERIFIED;
  }

  /** Of the groups of a table, the one that the certificate is for; else the first. */
  private static Input choose(List<Input> inputs, Certificate certificate) {
    return inputs.stream()
        .filter(
            input -> inputs.size() > 1 && ValueHash.of(input.array()).equals(certificate.hash()))
        .findFirst()
        .orElse(inputs.get(0));
  }

  private String text(Input input, Verification result) {
    Claim claim = result.claim();
    if (!(result instanceof Verification.Verified)) {
      return title(input) + ": NOT verified: " + reason(result) + "\n";
    }
    String structure =
        switch (claim.property()) {
          case WEAK_MONGE -> "a weak Monge order";
          case MONGE -> "a Monge order";
          case SEQUENCE -> "a Monge sequence";
        };
    BigDecimal tolerance = claim.tolerance();
    return String.format(
        Locale.ROOT,
        "%s: verified. The %s is proved: this %s array %s %s (%s, %s, %s).\n",
        title(input),
        claim.holds() ? "yes" : "no",
        shape(input, claim),
        claim.holds() ? "has" : "does not have",
        structure,
        claim.algebra(),
        claim.maximize() ? "maximised" : "minimised",
        tolerance.signum() == 0
            ? "no tolerance"
            : "tolerance " + tolerance.round(new MathContext(4)));
  }

  private String json(Input input, Verification result) {
    Claim claim = result.claim();
    return line(
        json -> {
          if (input.group() != null) {
            json.writeStringField("group", input.group());
          }
          json.writeFieldName("shape");
          Json.ints(json, shape(input, claim).sizes());
          json.writeStringField("algebra", claim.algebra().toString());
          json.writeBooleanField("maximize", claim.maximize());
          json.writeStringField("tolerance", claim.tolerance().toPlainString());
          json.writeStringField("property", claim.property().toString());
          json.writeStringField("claim", claim.holds() ? "yes" : "no");
          json.writeStringField("status", result.status());
          if (!(result instanceof Verification.Verified)) {
            json.writeStringField("reason", reason(result));
          }
          Json.stats(json, result.stats());
        });
  }

  private String line(Json.Keys keys) {
    return Json.line(
        json -> {
          json.writeStringField("file", file);
          json.writeStringField("certificate", location);
          keys.write(json);
        });
  }

  private static String reason(Verification result) {
    return result instanceof Verification.Rejected rejected
        ? rejected.reason()
        : ((Verification.Undecided) result).reason();
  }

  /** Without the vector axis of a lex array, as the other commands print it. */
  private static Shape shape(Input input, Claim claim) {
    int[] sizes = input.array().shape().sizes();
    boolean vector = claim.algebra() == Algebra.LEX && sizes.length > 2;
    return Shape.of(Arrays.copyOf(sizes, sizes.length - (vector ? 1 : 0)));
  }

  private String title(Input input) {
    return Instance.title(file, input.group());
  }
}
