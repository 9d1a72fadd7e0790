package org.monge.internal.sweep;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monge.array.BadInputException;
import org.monge.internal.array.Limits;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.json.Node;
import org.monge.internal.front.RunOptions;
import org.monge.internal.option.Mentions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import org.monge.internal.run.Budget;
import org.monge.internal.run.Storage;

/** Reads a plan, and refuses it whole if any part of it could not be run as written. */
final class PlanReader {
  private static final int VERSION = 1;
  private static final BigDecimal LONGEST_BUDGET = BigDecimal.TEN.pow(9);
  private static final List<String> OWN_KEYS =
      List.of("version", "command", "budget", "certificates", "files", "input", "grids", "spread");
  private static final List<Option<?>> SHARED =
      List.of(
          RunOptions.PROPERTY,
          RunOptions.ALGEBRA,
          RunOptions.MAXIMIZE,
          RunOptions.TOLERANCE,
          RunOptions.MARGINALS,
          RunOptions.NORMALIZE);

  private final Storage storage;
  private final String location;
  private final String optionPrefix;
  private final Globs globs;
  private final Node root;
  private OptionValues values = OptionValues.NONE;

  PlanReader(Storage storage, String location, String optionPrefix) {
    this.storage = storage;
    this.location = location;
    this.optionPrefix = optionPrefix;
    this.globs = new Globs(storage, location);
    this.root = Node.read(storage, location);
  }

  SweepPlan read() {
    if (root.find("version").map(node -> node.whole(1, Integer.MAX_VALUE)).orElse(1L) > VERSION) {
      throw root.require("version").refusal("this release reads plans up to version " + VERSION);
    }
    root.allow(
        Stream.concat(OWN_KEYS.stream(), SHARED.stream().map(Option::name)).toArray(String[]::new));
    Question question = readQuestion();
    List<ParameterGrid> grids = new ArrayList<>();
    items("grids").forEach(node -> grids.addAll(ParameterGrid.read(node, storage, globs)));
    if (grids.stream().anyMatch(FamilyGrid.class::isInstance)
        && Arithmetic.of(RunOptions.algebra(values)).hasVectorAxis()) {
      throw root.require("algebra").refusal("no family has the vector axis that lex needs");
    }
    Set<String> names = new LinkedHashSet<>();
    for (Node node : items("files")) {
      String pattern = path(node);
      names.addAll(node.checking(() -> globs.expand(pattern)));
    }
    // A glob such as *.txt often matches the marginals too.
    names.removeIf(name -> globs.locate(name).equals(values.find(RunOptions.MARGINALS)));
    long size = names.size() + grids.stream().mapToLong(ParameterGrid::size).sum();
    if (size == 0 || size > SweepPlan.MOST_INSTANCES) {
      throw root.refusal(size == 0 ? "the plan needs \"files\" or \"grids\"" : SweepPlan.TOO_MANY);
    }
    return new SweepPlan(
        location,
        question,
        root.find("spread").map(node -> node.whole(1, Limits.CELLS)).orElse(0L),
        names.stream().map(name -> new Instance.Stored(name, globs.locate(name), "")).toList(),
        grids);
  }

  /** Returns a file's name in the form that ids hash. */
  static String path(Node node) {
    return node.text().replaceFirst("^(\\./)+", "");
  }

  private Question readQuestion() {
    Question.Action action =
        root.find("command")
            .map(node -> node.choice(List.of(Question.Action.values())))
            .orElse(Question.Action.RECOGNIZE);
    boolean transport = action == Question.Action.TRANSPORT;
    boolean certificates = root.find("certificates").map(Node::flag).orElse(false);
    forbidUnless(action.hasProperty(), "property", "it is for recognize and check only");
    forbidUnless(
        !certificates || action == Question.Action.RECOGNIZE,
        "certificates",
        "only recognize writes them");
    forbidUnless(transport, "marginals", "they are for transport only");
    forbidUnless(transport, "normalize", "it is for transport only");
    String details = root.find("input").map(this::readInput).orElse("");
    readShared();
    if (root.find("marginals").isPresent()) {
      String marginals = globs.locate(path(root.require("marginals")));
      values = values.with(RunOptions.MARGINALS, marginals);
      details += "\n" + checksum(marginals);
    }
    BigDecimal budget = root.find("budget").map(PlanReader::budget).orElse(null);
    if (budget != null) {
      values =
          values.with(RunOptions.TIMEOUT, Duration.ofNanos(budget.movePointRight(9).longValue()));
    }
    return new Question(action, values, budget, certificates, details, optionPrefix);
  }

  /** Reads the keys that mean what the flags of the same names do. */
  private void readShared() {
    for (Option<?> option : SHARED) {
      root.find(option.name()).ifPresent(node -> values = node.addTo(values, option));
    }
    try {
      RunOptions.checkTolerance(values);
    } catch (BadInputException e) {
      throw root.require(RunOptions.TOLERANCE.name()).refusal(String.valueOf(e.getMessage()));
    }
  }

  private static BigDecimal budget(Node node) {
    BigDecimal seconds = node.number();
    if (seconds.signum() < 0 || seconds.compareTo(LONGEST_BUDGET) > 0) {
      throw node.refusal("give seconds from 0 to 1e9, or leave it out for no limit");
    }
    return seconds;
  }

  /**
   * Reads the options under "input", and returns the text for them that the ids of stored sweeps
   * hash. That text must never change. It is sorted, so that the order of the keys changes no id.
   */
  private String readInput(Node input) {
    List<String> hashed = new ArrayList<>();
    for (Map.Entry<String, Node> field : input.fields().entrySet()) {
      String text =
          field.getValue().items().stream().map(Node::text).collect(Collectors.joining(","));
      String setting = field.getKey() + "=" + text;
      Option<?> option =
          ReadOptions.ALL.stream()
              .filter(known -> known.name().equals(field.getKey()))
              .findFirst()
              .orElseThrow(() -> input.refusal("Unknown option: '" + Mentions.of(setting) + "'"));
      values = input.checking(() -> values.withText(option, text));
      // Where a spool lies changes no answer.
      if (!option.name().equals(ReadOptions.SPOOL.name())) {
        hashed.add("--" + setting);
      }
    }
    return hashed.stream().sorted().collect(Collectors.joining("\n"));
  }

  private long checksum(String marginals) {
    long checksum = Checksums.of(storage, marginals, Budget.unlimited());
    forbidUnless(checksum != 0, "marginals", marginals + " is empty or cannot be read");
    return checksum;
  }

  private void forbidUnless(boolean allowed, String key, String cause) {
    if (!allowed && root.find(key).isPresent()) {
      throw root.require(key).refusal(cause);
    }
  }

  private List<Node> items(String key) {
    return root.find(key).map(Node::items).orElse(List.of());
  }
}
