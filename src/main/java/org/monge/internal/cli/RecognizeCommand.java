package org.monge.internal.cli;

import org.jspecify.annotations.Nullable;
import org.monge.Arcs;
import org.monge.Recognizer;
import org.monge.internal.array.DenseArray;
import org.monge.internal.format.ArrayWriter;
import org.monge.internal.report.ArrayReport;
import org.monge.result.Recognition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
  @Mixin private PropertyOption property;
  @Mixin private ReportOption report;

  @Option(
      names = "--arcs",
      paramLabel = "needed|all",
      description = "Build only the arcs needed (default), or the paper's whole graph.")
  private Arcs arcs = Arcs.NEEDED;

  @Option(
      names = "--certificate",
      paramLabel = "PATH",
      description = "Write a proof of the yes or no, for verify.")
  private @Nullable String certificate;

  @Option(
      names = "--permuted",
      paramLabel = "PATH",
      description = "After a yes, write the reordered array; the extension sets the format.")
  private @Nullable String permuted;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save the search there, and resume from it.")
  private @Nullable String checkpoint;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "The time between two saves (default: 60).")
  private double interval = 60;

  @Override
  Answer answer(Instance instance) {
    DenseArray array = instance.problem().array();
    Recognizer recognizer = Recognizer.create().arcs(arcs);
    if (certificate != null) {
      recognizer.certificate(instance.output("--certificate", certificate, ".certificate.json"));
    }
    if (checkpoint != null) {
      recognizer.checkpoint(
          instance.directory(checkpoint), OutputOptions.seconds("--checkpoint-interval", interval));
    }
    String copy =
        permuted == null
            ? null
            : instance.output(
                "--permuted", permuted, ".permuted" + ArrayWriter.extensionFor(array));
    if (copy != null) {
      ArrayWriter.check(copy, array);
    }
    String page = report.location(instance);
    RecognitionAnswer answer =
        RoundingHint.answer(
            instance, property.value(), recognizer, true, asked -> asked.recognize(array));
    if (copy != null) {
      writePermuted(instance, answer.result(), copy);
    }
    if (page != null) {
      ArrayReport.of(
              instance.title(),
              instance.problem(),
              property.value(),
              answer.result(),
              answer.hint())
          .write(instance.engine().storage(), page);
    }
    return answer;
  }

  private static void writePermuted(Instance instance, Recognition result, String location) {
    DenseArray array = instance.problem().array();
    if (result instanceof Recognition.Yes yes) {
      ArrayWriter.write(instance.engine().storage(), location, array.permuted(yes.order()));
      if (array.isNamed() && !ArrayWriter.keepsNames(location)) {
        instance.progress().note(location + " holds no index names; a .csv file would.");
      }
    } else {
      instance.progress().note(location + " is not written, as there is no order.");
    }
  }
}
