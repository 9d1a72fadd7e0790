package org.monge.internal.cli.command;

import java.util.List;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.option.Option;
import org.monge.internal.run.Release;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Lists the commands, and builds their parser. */
@Command(
    name = "monge",
    mixinStandardHelpOptions = true,
    versionProvider = MongeCommand.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Finds hidden weak Monge structure in a cost array, proves it, and uses it.",
    footer = {
      "%nExamples:",
      "  monge recognize costs.npy --certificate proof.json",
      "  monge verify costs.npy proof.json",
      "  monge solve costs.csv --json",
      "  monge recognize --help"
    })
public final class MongeCommand {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          RecognizeCommand.class,
          CheckCommand.class,
          ExplainCommand.class,
          SolveCommand.class,
          TransportCommand.class,
          GraphCommand.class,
          GenerateCommand.class,
          SweepCommand.class,
          VerifyCommand.class,
          CampaignCommand.class,
          CompletionCommand.class);

  private MongeCommand() {}

  /** Returns the parser. If the arguments name a command it gets only that, as each costs time. */
  public static CommandLine forArguments(String... args) {
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .limit(1)
            .toList();
    CommandLine line = new CommandLine(new MongeCommand());
    for (Class<? extends Subcommand> type : named.isEmpty() ? COMMANDS : named) {
      CommandLine command = new CommandLine(type);
      List<List<Option<?>>> groups = command.<Subcommand>getCommand().options();
      command.addMixin("options", Flags.of(groups.stream().flatMap(List::stream).toList()));
      line.addSubcommand(command);
    }
    // A file's name may start with @, and is then still a name.
    return line.setExpandAtFiles(false);
  }

  /** Supplies what {@code --version} prints. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"monge " + Release.VERSION};
    }
  }
}
