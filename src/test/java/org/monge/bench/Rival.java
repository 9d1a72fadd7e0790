package org.monge.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Repeats each timed command with another version of monge, to show what a change costs. */
final class Rival {
  private static final List<String> PROGRAMS = List.of("bin/monge", "target/monge.jar");

  private final Path checkout;

  /** For each command, these are this version's runs and then the rival's. */
  private final Map<String, List<List<Timing>>> runs = new LinkedHashMap<>();

  Rival(Path checkout) throws Exception {
    this.checkout = checkout.toAbsolutePath();
    if (!Bench.works(this.checkout.resolve("bin/monge"), "--version")) {
      throw new IllegalArgumentException(checkout + " is no checkout of monge that builds");
    }
  }

  /** Runs both versions, which take turns to go first, and returns the run of this one. */
  Timing time(Map<String, String> environment, List<String> command) throws Exception {
    if (Collections.disjoint(command, PROGRAMS) || command.contains("generate")) {
      return Timing.of(environment, command);
    }
    List<String> theirs = new ArrayList<>(command);
    theirs.replaceAll(word -> PROGRAMS.contains(word) ? checkout.resolve(word).toString() : word);
    if (theirs.contains("--out")) {
      // A sweep would reuse the rows of the other version.
      int place = theirs.indexOf("--out") + 1;
      theirs.set(place, theirs.get(place) + "-rival");
    }
    String name = String.join(" ", command).replaceAll("\\S*/| --json", "");
    List<List<Timing>> both =
        runs.computeIfAbsent(name, unused -> List.of(new ArrayList<>(), new ArrayList<>()));
    int first = (both.get(0).size() + runs.size()) % 2;
    for (int side : new int[] {first, 1 - first}) {
      both.get(side).add(Timing.of(environment, side == 0 ? command : theirs));
    }
    Timing rival = both.get(1).get(both.get(1).size() - 1);
    if (rival.code() != 0) {
      throw new IllegalStateException(theirs + " gave the exit code " + rival.code());
    }
    return both.get(0).get(both.get(0).size() - 1);
  }

  void print() {
    Bench.table("command", "runs", "this version", "the other", "ratio", "peak memory, both");
    runs.forEach(
        (name, both) -> {
          Timing ours = Timing.median(both.get(0));
          Timing theirs = Timing.median(both.get(1));
          Bench.row(
              "`" + name + "`",
              both.get(0).size(),
              Bench.seconds(ours.seconds()),
              Bench.seconds(theirs.seconds()),
              Bench.number(ours.seconds() / theirs.seconds()),
              ours.megabytes() + " MB, " + theirs.megabytes() + " MB");
        });
  }
}
