package org.monge.internal.cli.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Shape;
import org.monge.internal.cli.option.EngineHandle;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.ExitCode;
import org.monge.internal.cli.print.Json;
import org.monge.internal.cli.print.Places;
import org.monge.internal.format.ArrayWriter;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.format.json.FormulaFamily;
import org.monge.internal.generate.Families;
import org.monge.internal.generate.Family;
import org.monge.internal.generate.Recipe;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.LocalStorage;
import org.monge.result.Stats;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes an array of a family. */
@Command(
    name = "generate",
    description = "Write a seeded array with known structure.",
    footer = {
      "%nExamples:",
      "  monge generate banded --shape 40x40x40 --shuffle -o banded.npy",
      "  monge generate noisy-monge --shape 20x30 --noise 2.5 --seed 7 -o noisy.csv",
      "  monge generate banded --shape 2000x2000x2000 --shuffle -o banded.formula.json"
    })
final class GenerateCommand implements Subcommand {
  /** Gzip packs no data by more than this factor. */
  private static final int BEST_PACKING = 1032;

  @Parameters(
      paramLabel = "FAMILY",
      completionCandidates = FamilyNames.class,
      description = "One of the families below.")
  private String family = "";

  @CommandLine.Option(
      names = "--shape",
      required = true,
      paramLabel = "SIZES",
      description = "Such as 40x40x40.")
  private String shape = "";

  @CommandLine.Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "FILE",
      description =
          "Where to write it: .npy, .csv, .tsv, .json or .txt; .gz may follow. NAME.formula.json gets a small file that stands for the array.")
  private String out = "";

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the array (default: 1).")
  private long seed = 1;

  @CommandLine.Option(names = "--shuffle", description = "Put each axis in a random order.")
  private boolean shuffle;

  @CommandLine.Option(
      names = "--noise",
      paramLabel = "X",
      description = "Add 0 to 100*X to each cell (default: 0, and 1 for noisy-monge).")
  private @Nullable BigDecimal noise;

  /** Supplies the families' names for shell completion. */
  static final class FamilyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Families.all().stream().map(Family::name).iterator();
    }
  }

  /** Lists the families in the help, so that a new one needs no edit here. */
  @Spec
  void listFamilies(CommandLine.Model.CommandSpec spec) {
    List<String> footer = new ArrayList<>(List.of("%nFamilies:"));
    int width = Families.all().stream().mapToInt(each -> each.name().length()).max().orElseThrow();
    for (Family each : Families.all()) {
      footer.add(String.format(Locale.ROOT, "  %-" + width + "s  %s", each.name(), each.summary()));
    }
    footer.addAll(List.of(spec.usageMessage().footer()));
    spec.usageMessage().footer(footer.toArray(new String[0]));
  }

  @Override
  public List<List<Option<?>>> options() {
    return List.of(List.of(Flags.JSON, Flags.QUIET), EngineHandle.OPTIONS);
  }

  @Override
  public int run(Console console, OptionValues values) {
    Family chosen = Families.named(family);
    BigDecimal amount = noise != null ? noise : chosen.defaultNoise();
    Recipe recipe = new Recipe(chosen, Shape.parse(shape), seed, amount, shuffle);
    try (EngineHandle engine = new EngineHandle(values)) {
      new Places(engine.storage(), List.of()).addFile(Flags.OUT, out, Places.Payload.ARRAY);
      if (FormulaFamily.isNamedBy(out)) {
        FormulaFamily.write(engine.start().storage(), out, recipe);
      } else {
        requireRoom(recipe.shape());
        ArrayWriter.write(engine.start().storage(), out, CostArray.of(recipe.computed()));
      }
    }
    if (values.get(Flags.JSON)) {
      Json json = new Json().put("file", out).put("shape", recipe.shape());
      json.put("algebra", chosen.algebra()).put("maximize", false).put("family", family);
      json.put("noise", recipe.noise()).put("seed", seed).put("shuffle", shuffle);
      console.out().print(json.put("stats", Stats.NONE).line());
    } else if (!values.get(Flags.QUIET)) {
      String advice =
          chosen.algebra() == Algebra.SUM ? "" : "; use it with --algebra " + chosen.algebra();
      String note = "Wrote " + out + ": " + family + ", " + recipe.shape() + advice + ".";
      console.err().println(Console.harmless(note));
    }
    return ExitCode.FINISHED;
  }

  /**
   * Refuses a local file that is sure to fill its disk. A cell of text takes at least two bytes.
   */
  private void requireRoom(Shape sizes) {
    long plain = sizes.cellCount() * (FileNames.extension(out).equals(".npy") ? Long.BYTES : 2);
    long bytes = FileNames.isGzip(out) ? plain / BEST_PACKING : plain;
    long free = freeBytes();
    if (free > 0 && bytes > free) {
      throw new BadInputException(
          out
              + ": the shape "
              + sizes
              + " needs at least "
              + (bytes >> 20)
              + " MiB, and the disk has "
              + (free >> 20)
              + " MiB free; write NAME.formula.json, which stands for the array");
    }
  }

  /**
   * Returns the room for the output, or 0 where that is unknown, as for a pipe or a remote file.
   */
  private long freeBytes() {
    try {
      Path place = LocalStorage.path(out).toAbsolutePath();
      while (!Files.exists(place) && place.getParent() != null) {
        place = place.getParent();
      }
      return Files.isRegularFile(place) || Files.isDirectory(place)
          ? place.toFile().getUsableSpace()
          : 0;
    } catch (IOException notLocal) {
      return 0;
    }
  }
}
