package org.monge.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.internal.run.Sha256;
import org.monge.internal.run.Storage;
import org.monge.internal.run.TaskEngine;
import org.monge.run.Progress;

/**
 * Holds a sweep's question, and numbers its instances: the files, and then each grid's points.
 *
 * @param spread the number of cells from which an array is large, or 0 to go by its shape
 */
public record SweepPlan(
    String location,
    Question question,
    long spread,
    List<Instance.Stored> files,
    List<ParameterGrid> grids) {
  static final int MOST_INSTANCES = 10_000_000;
  static final String TOO_MANY = "a plan is limited to " + MOST_INSTANCES + " instances";

  /**
   * Throws {@link BadInputException}, with the line and the key, for any fault in the plan.
   *
   * @param optionPrefix what the rows of results put before an option that a message mentions
   */
  public static SweepPlan read(Storage storage, String location, String optionPrefix) {
    return new PlanReader(storage, location, optionPrefix).read();
  }

  /** Returns the same plan with the checksum that each file has now. */
  SweepPlan withChecksums(TaskEngine engine, Progress progress) {
    Set<String> locations = new LinkedHashSet<>();
    files.forEach(file -> locations.add(file.location()));
    for (ParameterGrid grid : grids) {
      if (grid instanceof FormulaGrid formula) {
        locations.add(formula.file().location());
      }
    }
    Map<String, Long> sums = Checksums.of(engine, List.copyOf(locations), progress);
    return new SweepPlan(
        location,
        question,
        spread,
        files.stream().map(file -> stamped(file, sums)).toList(),
        grids.stream().map(grid -> stamped(grid, sums)).toList());
  }

  private static Instance.Stored stamped(Instance.Stored file, Map<String, Long> sums) {
    String checksum = "c" + Long.toHexString(Objects.requireNonNull(sums.get(file.location())));
    return new Instance.Stored(file.name(), file.location(), checksum);
  }

  private static ParameterGrid stamped(ParameterGrid grid, Map<String, Long> sums) {
    return grid instanceof FormulaGrid formula
        ? new FormulaGrid(stamped(formula.file(), sums), formula.algebra(), formula.sides())
        : grid;
  }

  /** Returns a hash that two plans share only if each would accept the other's results.csv. */
  String fingerprint() {
    MessageDigest digest = Sha256.start();
    digest.update((question.budget() + " " + question.certificates()).getBytes(UTF_8));
    for (int number = 0; number < size(); number++) {
      instance(number).ifPresent(found -> digest.update(question.id(found).getBytes(UTF_8)));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  /** Returns how many numbers {@link #instance} takes. */
  int size() {
    return files.size() + grids.stream().mapToInt(ParameterGrid::size).sum();
  }

  /** Returns an instance, or nothing if an earlier grid holds the same one. */
  Optional<Instance> instance(int number) {
    if (number < files.size()) {
      return Optional.of(files.get(number));
    }
    int grid = 0;
    int index = number - files.size();
    while (index >= grids.get(grid).size()) {
      index -= grids.get(grid++).size();
    }
    Instance point = grids.get(grid).get(index);
    return grids.subList(0, grid).stream().anyMatch(earlier -> earlier.contains(point))
        ? Optional.empty()
        : Optional.of(point);
  }
}
