package org.monge.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.format.Excerpt;
import org.monge.internal.format.Format;
import org.monge.internal.format.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say how to read an input. */
public final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "How to read the input, where its content leaves that open: npy, npz, json, tsplib,"
              + " dense, orlib, cube, aap, bare, csv, tsv, matrix or long.")
  private @Nullable String format;

  @Option(
      names = "--shape",
      paramLabel = "SIZES",
      description = "The shape of bare costs, such as 16x16x16.")
  private @Nullable String shape;

  @Option(
      names = "--missing",
      paramLabel = "forbidden|NUMBER",
      description = "What an empty cell, a NaN or a cell left out of a long table costs.")
  private @Nullable String missing;

  @Option(
      names = "--axes",
      paramLabel = "COL",
      split = ",",
      description = "The index columns of a long table, by name or by position from 1.")
  private List<String> axes = new ArrayList<>();

  @Option(
      names = "--cost",
      paramLabel = "COL",
      split = ",",
      description = "The cost column of a long table; for lex, the columns of the vector.")
  private List<String> costs = new ArrayList<>();

  @Option(
      names = "--group-by",
      paramLabel = "COL",
      description = "A column of a long table whose values each make one array.")
  private @Nullable String groupBy;

  @Option(
      names = "--member",
      paramLabel = "NAME",
      description = "The array to take from a .npz file or a JSON object that holds several.")
  private @Nullable String member;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "What separates fields: comma, semicolon, tab, space, or any one character.")
  private @Nullable String separator;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private @Nullable String decimal;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row of a table holds names.")
  private @Nullable String header;

  @Option(
      names = "--row-names",
      paramLabel = "yes|no",
      description = "Whether the first column of a matrix holds names.")
  private @Nullable String rowNames;

  @Option(
      names = "--totals",
      paramLabel = "yes|no",
      description = "Whether rows and columns named like Total are totals to drop, and not costs.")
  private @Nullable String totals;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text that is not Unicode or Windows-1252, such as cp1251.")
  private @Nullable String encoding;

  /** The flags as options, for a problem of this algebra and direction. */
  public ReadOptions readOptions(Algebra algebra, boolean maximize) {
    ReadOptions options =
        ReadOptions.DEFAULT
            .withProblem(algebra, maximize)
            .withAxes(axes)
            .withCosts(costs)
            .withHeader(choice("--header", header))
            .withRowNames(choice("--row-names", rowNames))
            .withTotals(choice("--totals", totals));
    options = format == null ? options : options.withFormat(Format.parse(format));
    options = shape == null ? options : options.withShape(Shape.parse(shape));
    options = missing == null ? options : options.withMissing(missing);
    options = groupBy == null ? options : options.withGroupBy(groupBy);
    options = member == null ? options : options.withMember(member);
    options = encoding == null ? options : options.withEncoding(encoding);
    options = separator == null ? options : options.withSeparator(sign("--separator", separator));
    return decimal == null ? options : options.withDecimalMark(sign("--decimal", decimal));
  }

  private static ReadOptions.Choice choice(String flag, @Nullable String value) {
    return switch (value == null ? "auto" : value.toLowerCase(Locale.ROOT)) {
      case "auto" -> ReadOptions.Choice.AUTO;
      case "yes", "true" -> ReadOptions.Choice.YES;
      case "no", "false" -> ReadOptions.Choice.NO;
      default -> throw new BadInputException(flag + " takes yes or no");
    };
  }

  private static char sign(String flag, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "point", "dot" -> '.';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (value.length() != 1) {
          throw new BadInputException(
              flag + " takes one character or its name, and got " + Excerpt.of(value));
        }
        yield value.charAt(0);
      }
    };
  }
}
