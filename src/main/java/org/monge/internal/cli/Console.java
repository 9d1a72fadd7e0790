package org.monge.internal.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The two streams: results on stdout, and everything else on stderr. */
final class Console {
  private final PrintWriter out;
  private final PrintWriter err;

  Console(OutputStream out, OutputStream err) {
    this.out = new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  void error(@Nullable String message) {
    err.println("monge: " + harmless(String.valueOf(message)));
  }

  void flush() {
    out.flush();
    err.flush();
  }

  /**
   * Returns text as people see it. Options are spelled as flags, and control characters are spelled
   * out, so that a name cannot steer the terminal.
   */
  static String harmless(String message) {
    String text = Flags.spell(message);
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\n' && Character.isISOControl(c)) {
        shown.append(String.format(Locale.ROOT, "<U+%04X>", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
