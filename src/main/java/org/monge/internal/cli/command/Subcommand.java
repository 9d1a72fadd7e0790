package org.monge.internal.cli.command;

import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.ExitCode;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;

/** Each command of the tool implements this. */
public interface Subcommand {
  /** Returns the options that it takes as flags, in groups, besides its annotated fields. */
  List<List<Option<?>>> options();

  /**
   * Runs it, and returns an {@link ExitCode}. A {@link BadInputException} is shown as bad input.
   */
  int run(Console console, OptionValues values);
}
