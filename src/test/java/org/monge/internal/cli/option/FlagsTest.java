package org.monge.internal.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class FlagsTest {
  private static final Option<Integer> SIZE =
      Option.of("size", "N", Integer::valueOf, "A size.").orElse(3).offering(List.of("1", "2"));
  private static final Option<List<String>> NAMES = Option.list("names", "NAME", "Some names.");
  private static final Option<Boolean> LOUD = Option.toggle("loud", "A switch.");

  private final CommandSpec flags = Flags.of(List.of(SIZE, NAMES, LOUD));

  private OptionValues parse(String... words) {
    new CommandLine(flags).parseArgs(words);
    return Flags.values(flags);
  }

  @Test
  void optionsThatAreNotGivenHaveTheirDefaults() {
    OptionValues values = parse();
    assertThat(values.get(SIZE)).isEqualTo(3);
    assertThat(values.get(NAMES)).isEmpty();
    assertThat(values.get(LOUD)).isFalse();
  }

  @Test
  void eachFormOfOptionBecomesAFlag() {
    OptionValues values = parse("--size", "7", "--names", "a,b", "--loud", "--names=c");
    assertThat(values.get(SIZE)).isEqualTo(7);
    assertThat(values.get(NAMES)).containsExactly("a", "b", "c");
    assertThat(values.get(LOUD)).isTrue();
    assertThat(flags.findOption("--size").completionCandidates()).containsExactly("1", "2");
  }

  @Test
  void mentionsAreSpelledAsFlags() {
    assertThat(Flags.spell("give " + SIZE + " or ‹option format long›"))
        .isEqualTo("give --size or --format long");
  }

  @Test
  void textFromAFileIsNeverTakenForAMention() {
    assertThat(Flags.spell("‹format long›.csv: " + Excerpt.of("‹option size›")))
        .isEqualTo("‹format long›.csv: '<U+2039>option size›'");
  }
}
