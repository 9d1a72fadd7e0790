package org.monge.internal.cli.command;

import java.time.Duration;
import java.util.Optional;
import org.monge.Recognizer;
import org.monge.array.CostArray;
import org.monge.array.Property;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Answer;
import org.monge.internal.cli.print.Places;
import org.monge.internal.cli.print.Places.Payload;
import org.monge.internal.cli.print.RecognitionAnswer;
import org.monge.internal.format.ArrayWriter;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.report.ArrayReport;
import org.monge.result.Recognition;
import picocli.CommandLine.Command;

/** Looks for an order of the axes. */
@Command(
    name = "recognize",
    description = "Can the axes be reordered so that the array is weak Monge?",
    footer = {
      "%nWith several inputs, the flags that name a file name a directory.",
      "%nExamples:",
      "  monge recognize costs.csv",
      "  monge recognize costs.csv --property monge",
      "  monge recognize costs.npy --tolerance auto --certificate proof.json",
      "  monge recognize big.npy --master 'local[4]' --checkpoint saved --timeout 3600"
    })
final class RecognizeCommand extends FileCommand {
  private static final Option<String> PERMUTED =
      Option.text(
          "permuted",
          "PATH",
          "After a yes, write the reordered array; the extension sets the format.");

  RecognizeCommand() {
    super(
        RunOptions.PROPERTY,
        Flags.REPORT,
        RunOptions.ARCS,
        RunOptions.CERTIFICATE,
        PERMUTED,
        RunOptions.CHECKPOINT,
        RunOptions.CHECKPOINT_INTERVAL);
  }

  @Override
  void prepare(OptionValues values, Places places) {
    RunOptions.checkSearch(values);
    reserve(places, values, RunOptions.CERTIFICATE, Payload.RESULT);
    reserve(places, values, PERMUTED, Payload.ARRAY);
    reserve(places, values, Flags.REPORT, Payload.RESULT);
    String checkpoint = values.find(RunOptions.CHECKPOINT);
    if (checkpoint != null) {
      places.addDirectory(RunOptions.CHECKPOINT, checkpoint);
    }
  }

  @Override
  Answer answer(Subject subject) {
    Problem problem = subject.problem();
    OptionValues values = subject.values();
    Recognizer recognizer = subject.recognizer().arcs(values.get(RunOptions.ARCS));
    subject
        .reserve(RunOptions.CERTIFICATE, ".certificate.json", Payload.RESULT)
        .ifPresent(recognizer::certificate);
    Duration interval = values.get(RunOptions.CHECKPOINT_INTERVAL);
    subject
        .directory(RunOptions.CHECKPOINT)
        .ifPresent(saved -> recognizer.checkpoint(saved, interval));
    Optional<String> copy = Optional.empty();
    if (values.find(PERMUTED) != null) {
      String extension = ".permuted" + ArrayWriter.extensionFor(problem.array());
      copy = subject.reserve(PERMUTED, extension, Payload.ARRAY);
      ArrayWriter.check(copy.orElseThrow(), problem.array());
    }
    Optional<String> page = subject.reserve(Flags.REPORT, ".html", Payload.RESULT);

    Property property = values.get(RunOptions.PROPERTY);
    Recognition result = recognizer.recognize(problem.array());
    RecognitionAnswer answer = new RecognitionAnswer(problem, property, result, true);
    copy.ifPresent(location -> writePermuted(subject, result, location));
    if (page.isPresent()) {
      ArrayReport.of(subject.origin().title(), problem, property, result, answer.hint())
          .write(subject.engine().storage(), page.get());
    }
    return answer;
  }

  private static void writePermuted(Subject subject, Recognition result, String location) {
    CostArray array = subject.problem().array();
    if (result instanceof Recognition.Yes yes) {
      ArrayWriter.write(subject.engine().storage(), location, array.permuted(yes.order()));
      if (array.source().isNamed() && !ArrayWriter.keepsNames(location)) {
        subject.progress().note(location + " holds no index names; a .csv file would.");
      }
    } else {
      subject.progress().note(location + " is not written, as there is no order.");
    }
  }
}
