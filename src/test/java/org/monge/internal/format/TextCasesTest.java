package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.format.base.Input;

/** Runs the cases of {@code formats/cases.txt}: a small file, its flags, and what must come. */
class TextCasesTest {
  record TextCase(String title, String flags, String text, List<String> expected) {
    @Override
    public String toString() {
      return title;
    }
  }

  static List<TextCase> cases() {
    String all = new String(Reads.resource("formats/cases.txt"), StandardCharsets.UTF_8);
    List<TextCase> cases = new ArrayList<>();
    for (String block : all.substring(all.indexOf("\n@ ") + 3).split("\n@ ", -1)) {
      List<String> lines = block.stripTrailing().lines().toList();
      String[] head = lines.get(0).split(" (?=--)", 2);
      Map<Boolean, List<String>> parts =
          lines.stream()
              .skip(1)
              .collect(Collectors.partitioningBy(line -> line.matches("(=>|!!|~~) .*")));
      String text = String.join("\n", parts.get(false)).replace('→', '\t') + "\n";
      cases.add(new TextCase(head[0], head.length > 1 ? head[1] : "", text, parts.get(true)));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesWhatIsStated(TextCase sample) {
    assertThat(sample.expected()).isNotEmpty();
    check(sample, Reads.utf8(sample.text()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheSameFromWindowsAndGzipped(TextCase sample) {
    String text = "\ufeff" + sample.text().replace("\n", "\r\n");
    check(sample, Reads.gzip(text.getBytes(StandardCharsets.UTF_16LE)));
  }

  private static void check(TextCase sample, byte[] bytes) {
    for (String line : sample.expected()) {
      String expected = line.substring(3);
      if (line.startsWith("!!")) {
        assertThat(Reads.refusal(bytes, sample.flags())).as(sample.title()).contains(expected);
        continue;
      }
      List<Input> inputs = new ArrayList<>();
      assertThatCode(() -> inputs.addAll(Reads.all(bytes, sample.flags())))
          .as(sample.title())
          .doesNotThrowAnyException();
      if (line.startsWith("~~")) {
        assertThat(Flags.spell(String.join(" ", inputs.get(0).notes())))
            .as(sample.title())
            .contains(expected);
      } else {
        assertThat(inputs.stream().map(TextCasesTest::show).collect(Collectors.joining("; ")))
            .as(sample.title())
            .isEqualTo(expected);
      }
    }
  }

  private static String show(Input input) {
    return (input.group() == null ? "" : input.group() + " ") + Reads.show(input.array());
  }
}
