package org.monge.internal.front;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.monge.Arcs;
import org.monge.Settings;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Property;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.option.Mentions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Run;
import org.monge.internal.run.Survey;

/**
 * Declares the options of a run, with their defaults and the rules on which of them fit together.
 */
public final class RunOptions {
  /** This has no default of its own, as an array's semigroup or a sweep's family can supply one. */
  public static final Option<Algebra> ALGEBRA =
      choice(
          "algebra",
          "ALGEBRA",
          Arithmetic.NAMED,
          "sum (default), bottleneck, product, or lex (the last axis holds the vector).");

  public static final Option<Boolean> MAXIMIZE =
      Option.toggle("maximize", "Larger costs are better; -inf then forbids a cell.");
  public static final Option<Tolerance> TOLERANCE =
      Option.of(
              "tolerance",
              "E|auto",
              Tolerance::parse,
              "For sums: how far an inequality may fail. auto is the rounding of the file's type.")
          .orElse(Tolerance.NONE);
  public static final Option<Duration> TIMEOUT =
      seconds("timeout", "The time for each input; then undecided, with what was found so far.")
          .orElse(Duration.ofNanos(Long.MAX_VALUE));
  public static final Option<Property> PROPERTY =
      choice(
              "property",
              "PROPERTY",
              List.of(Property.values()),
              "weak-monge (default), monge, or sequence for a Monge sequence.")
          .orElse(Property.WEAK_MONGE);
  public static final Option<Arcs> ARCS =
      choice(
              "arcs",
              "needed|all",
              List.of(Arcs.values()),
              "Build only the arcs needed (default), or the paper's whole graph.")
          .orElse(Arcs.NEEDED);
  public static final Option<String> CERTIFICATE =
      Option.text("certificate", "PATH", "Write a proof of the yes or no, for verify.");
  public static final Option<String> CHECKPOINT =
      Option.text("checkpoint", "DIR", "Save the search there, and resume from it.");
  public static final Option<Duration> CHECKPOINT_INTERVAL =
      seconds("checkpoint-interval", "The time between two saves (default: 60).")
          .orElse(Duration.ofSeconds(60));
  public static final Option<String> EXPORT_CORE =
      Option.text(
          "export-core",
          "MODEL.lp",
          "Write what the structure leaves open as an LP file, before solving it.");
  public static final Option<String> MARGINALS =
      Option.text(
          "marginals", "FILE", "A line of amounts for each axis, in the order of its indices.");
  public static final Option<Boolean> NORMALIZE =
      Option.toggle("normalize", "Scale each axis's amounts to a total of 1, exactly.");

  private RunOptions() {}

  /** Declares an option whose values are known by their {@code toString}, in any letter case. */
  public static <T> Option<T> choice(
      String name, String label, List<T> values, String description) {
    List<String> names = values.stream().map(Object::toString).toList();
    Function<String, T> parser =
        text -> {
          int found = names.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
          if (found < 0) {
            String listed = String.join(", ", names).replaceFirst(", ([^,]*)$", " and $1");
            throw new BadInputException(
                Mentions.of(name) + ": " + Excerpt.of(text) + " is not one of " + listed);
          }
          return values.get(found);
        };
    return Option.of(name, label, parser, description).offering(names);
  }

  private static Option<Duration> seconds(String name, String description) {
    return Option.of(name, "SECONDS", text -> parseSeconds(name, text), description);
  }

  private static Duration parseSeconds(String name, String text) {
    try {
      double seconds = Double.parseDouble(text);
      if (seconds >= 0) {
        return Duration.ofNanos((long) (seconds * 1e9));
      }
    } catch (NumberFormatException e) {
      // Text that is no number gets the same refusal as a negative one.
    }
    throw new BadInputException(
        Mentions.of(name) + " must be a number of seconds from 0 up, not " + Excerpt.plain(text));
  }

  /** Returns the algebra for an array of numbers. */
  public static Algebra algebra(OptionValues values) {
    return Objects.requireNonNullElse(values.find(ALGEBRA), Algebra.SUM);
  }

  /** Refuses a tolerance under an algebra that has none. */
  public static void checkTolerance(OptionValues values) {
    BigDecimal fixed = values.get(TOLERANCE).fixed();
    if ((fixed == null || fixed.signum() > 0) && !Arithmetic.of(algebra(values)).isPlainSum()) {
      throw new BadInputException("a tolerance is for sums only, not for " + algebra(values));
    }
  }

  /** Refuses the options of the search for a property that needs no search. */
  public static void checkSearch(OptionValues values) {
    Property property = values.get(PROPERTY);
    boolean searching = values.get(ARCS) != Arcs.NEEDED || values.find(CHECKPOINT) != null;
    if (searching && property != Property.WEAK_MONGE) {
      throw new BadInputException(
          "arc modes and checkpoints are for the property weak-monge, not for " + property);
    }
  }

  /**
   * Returns the question that the options ask of an array. The run serves the automatic tolerance.
   */
  public static Problem problem(CostArray array, OptionValues given, Run run) {
    OptionValues values =
        given.find(ALGEBRA) == null ? given.with(ALGEBRA, Problem.defaultAlgebra(array)) : given;
    checkTolerance(values);
    BigDecimal fixed = values.get(TOLERANCE).fixed();
    if (fixed == null && array.source().encoding() instanceof Encoding.Binary) {
      Survey.complete(array.source(), run.within(Budget.unlimited()));
    }
    BigDecimal tolerance = fixed == null ? Problem.autoTolerance(array) : fixed;
    return new Problem(array, algebra(values), values.get(MAXIMIZE), tolerance);
  }

  /** Returns how a file is read under the options. */
  public static ReadOptions reading(OptionValues values) {
    return ReadOptions.of(values, algebra(values), values.get(MAXIMIZE));
  }

  /** Passes on to a recognizer or a solver the options that both take. */
  public static <S extends Settings<S>> S configure(S settings, OptionValues values) {
    settings.algebra(algebra(values)).maximize(values.get(MAXIMIZE)).timeout(values.get(TIMEOUT));
    BigDecimal fixed = values.get(TOLERANCE).fixed();
    return fixed == null ? settings.autoTolerance() : settings.tolerance(fixed);
  }
}
