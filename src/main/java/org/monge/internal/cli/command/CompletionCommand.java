package org.monge.internal.cli.command;

import java.util.List;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.ExitCode;
import org.monge.internal.option.Option;
import org.monge.internal.option.OptionValues;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the script for shell completion, made from the commands' own flags. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and flags in bash and zsh.",
    footer = {
      "%nExamples:",
      "  source <(monge completion)",
      "  monge completion > ~/.monge-completion.sh"
    })
final class CompletionCommand implements Subcommand {
  @Override
  public List<List<Option<?>>> options() {
    return List.of();
  }

  @Override
  public int run(Console console, OptionValues values) {
    console.out().print(AutoComplete.bash("monge", MongeCommand.forArguments()));
    return ExitCode.FINISHED;
  }
}
