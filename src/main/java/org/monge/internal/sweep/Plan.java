package org.monge.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.monge.internal.run.Storage;
import org.monge.internal.run.TaskEngine;
import org.monge.run.Progress;

/** A sweep's question and its numbered instances: first the files, then the points of each grid. */
public final class Plan {
  static final int MOST_INSTANCES = 10_000_000;
  static final String TOO_MANY = "a plan is limited to " + MOST_INSTANCES + " instances";

  private final String location;
  private final Question question;
  private final long spread;
  private final List<Instance.Stored> files;
  private final List<ParameterGrid> grids;

  Plan(
      String location,
      Question question,
      long spread,
      List<Instance.Stored> files,
      List<ParameterGrid> grids) {
    this.location = location;
    this.question = question;
    this.spread = spread;
    this.files = files;
    this.grids = grids;
  }

  /**
   * Throws {@link BadInputException}, with the line and the key, for any fault in the plan.
   *
   * @param optionPrefix what the rows of results put before an option that a message mentions
   */
  public static Plan read(Storage storage, String location, String optionPrefix) {
    return new PlanReader(storage, location, optionPrefix).read();
  }

  /** The same plan, with the checksum that each file has now. */
  Plan withChecksums(TaskEngine engine, Progress progress) {
    Map<String, Long> sums =
        Checksums.of(engine, files.stream().map(Instance.Stored::location).toList(), progress);
    List<Instance.Stored> stamped = new ArrayList<>();
    for (Instance.Stored file : files) {
      String checksum = "c" + Long.toHexString(Objects.requireNonNull(sums.get(file.location())));
      stamped.add(new Instance.Stored(file.name(), file.location(), checksum));
    }
    return new Plan(location, question, spread, stamped, grids);
  }

  String location() {
    return location;
  }

  Question question() {
    return question;
  }

  /** The cells from which an array is spread over the engine; 0 to go by its shape. */
  long spread() {
    return spread;
  }

  /** How many numbers {@link #instance} takes. */
  int size() {
    return files.size() + grids.stream().mapToInt(ParameterGrid::size).sum();
  }

  /** Empty if an earlier grid holds the same instance. */
  Optional<Instance> instance(int number) {
    if (number < files.size()) {
      return Optional.of(files.get(number));
    }
    int grid = 0;
    int index = number - files.size();
    while (index >= grids.get(grid).size()) {
      index -= grids.get(grid++).size();
    }
    Instance.Generated point = grids.get(grid).get(index);
    return grids.subList(0, grid).stream().anyMatch(earlier -> earlier.contains(point))
        ? Optional.empty()
        : Optional.of(point);
  }
}
