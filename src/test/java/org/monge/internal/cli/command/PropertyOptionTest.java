package org.monge.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monge.internal.cli.Main;

class PropertyOptionTest {
  @TempDir Path folder;

  /** Has a Monge sequence, and no Monge order. */
  private String file() throws IOException {
    return Files.writeString(folder.resolve("costs.csv"), ",x,y,z\na,1,0,0\nb,0,-1,0\nc,0,0,0\n")
        .toString();
  }

  private static String run(int code, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Main.run(args, out, out)).as(out::toString).isEqualTo(code);
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void tellsPeopleWhichPropertyHolds() throws IOException {
    assertThat(run(0, "recognize", file(), "--property", "monge"))
        .contains("no, there is no order in which this 3x3 array is Monge.", "is worse than");
    assertThat(run(0, "recognize", file(), "--property", "sequence"))
        .contains("has this Monge sequence:\n  [a, z] [a, y]", "costs -1, which is optimal");
    assertThat(run(0, "check", file(), "--property", "sequence"))
        .contains("not a Monge sequence", "Cell [a, x] comes too early");
    assertThat(run(0, "check", file(), "--property", "monge", "--tolerance", "1"))
        .contains("is Monge in the given order")
        .doesNotContain("within");
  }

  @Test
  void checkReadsTheSequenceThatRecognizePrints() throws IOException {
    String json = run(0, "recognize", file(), "--property", "sequence", "--json", "--quiet");
    assertThat(json).contains("\"property\":\"sequence\"", "\"sequence\":[[0,2],[0,1],[0,0],");
    Path order = folder.resolve("result.json");
    String[] check = {
      "check", file(), "--property=sequence", "--order", order.toString(), "--json"
    };
    Files.writeString(order, json);
    assertThat(run(0, check)).contains("\"verdict\":\"yes\"");
    Files.writeString(order, json.replace("[0,2],[0,1],[0,0]", "[0,0],[0,1],[0,2]"));
    assertThat(run(0, check)).contains("\"verdict\":\"no\"", "\"pivot\":[0,0]");
    Files.writeString(order, json.replace("[0,2],[0,1]", "[0,1],[0,1]"));
    assertThat(run(2, check)).contains("lists [0, 1] twice");
    Files.writeString(order, "{\"permutations\":[[2,1,0],[0,1,2]]}");
    assertThat(run(0, check)).contains("\"verdict\":\"no\"", "\"pivot\":[2,1]");
  }

  @Test
  void namesTheChoices() throws IOException {
    assertThat(run(2, "recognize", file(), "--property", "supnick"))
        .contains("'supnick' is not one of weak-monge, monge and sequence");
  }
}
