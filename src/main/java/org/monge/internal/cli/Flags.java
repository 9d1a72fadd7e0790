package org.monge.internal.cli;

import java.util.List;
import org.monge.internal.option.Mentions;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns the library's options into flags, both for the parser and in messages. */
public final class Flags {
  /** What stands before an option's name to make it a flag. */
  public static final String PREFIX = "--";

  private Flags() {}

  /** Returns the flags of some options, for a command to hold in a {@code @Mixin} field. */
  public static CommandSpec of(List<Option<?>> options) {
    CommandSpec flags = CommandSpec.create();
    for (Option<?> option : options) {
      OptionSpec.Builder flag =
          OptionSpec.builder(PREFIX + option.name())
              .description(option.description())
              .userObject(option);
      switch (option.form()) {
        case VALUE -> flag.paramLabel(option.label()).type(String.class);
        case LIST -> flag.paramLabel(option.label()).type(List.class).splitRegex(",");
        case SWITCH -> flag.type(boolean.class);
      }
      if (!option.candidates().isEmpty()) {
        flag.completionCandidates(option.candidates());
      }
      flags.addOption(flag.build());
    }
    return flags;
  }

  /** Returns what the command line gave to flags from {@link #of}, or refuses a bad value. */
  @SuppressWarnings("unchecked") // The parser has already split a list, and read a switch.
  public static OptionValues values(CommandSpec flags) {
    OptionValues values = OptionValues.NONE;
    for (OptionSpec flag : flags.options()) {
      Option<Object> option = (Option<Object>) flag.userObject();
      Object given = flag.getValue();
      if (given != null) {
        values =
            given instanceof String text
                ? values.withText(option, text)
                : values.with(option, given);
      }
    }
    return values;
  }

  /** Returns a message from the library with each option that it mentions spelled as a flag. */
  public static String spell(String message) {
    return Mentions.respell(message, PREFIX);
  }
}
