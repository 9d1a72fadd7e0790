package org.monge.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.internal.cli.Main;

class CompletionCommandTest {
  @TempDir Path folder;

  /** What bash offers when Tab is pressed at the end of the last word. */
  private List<String> complete(String words) throws IOException, InterruptedException {
    Path script = folder.resolve("monge.bash");
    try (OutputStream out = Files.newOutputStream(script)) {
      assertThat(Main.run(new String[] {"completion"}, out, System.err)).isZero();
    }
    String press =
        """
        source "$1"
        COMP_LINE=$2 COMP_WORDS=($2)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_monge
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", press, "bash", script.toString(), words).start();
    String offers = new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(bash.waitFor()).isZero();
    return offers.lines().toList();
  }

  @Test
  void completesCommandsFlagsAndValues() throws IOException, InterruptedException {
    assertThat(complete("monge rec")).containsExactly("recognize");
    assertThat(complete("monge recognize --cert")).containsExactly("--certificate");
    assertThat(complete("monge check --property w")).containsExactly("weak-monge");
    assertThat(complete("monge solve --algebra b")).containsExactly("bottleneck");
    assertThat(complete("monge recognize --arcs a")).containsExactly("all");
  }
}
