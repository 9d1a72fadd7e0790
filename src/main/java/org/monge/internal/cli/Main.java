package org.monge.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.monge.internal.cli.command.MongeCommand;
import org.monge.internal.cli.command.Subcommand;
import org.monge.internal.cli.option.EngineHandle;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.cli.print.Console;
import org.monge.internal.cli.print.ExitCode;
import org.monge.internal.cli.print.Fault;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** This is the entry point of {@code bin/monge} and of {@code spark-submit}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    int code = run(args, new FileOutputStream(FileDescriptor.out), System.err);
    // YARN counts an explicit exit of a driver as a failure, even with the code 0.
    if (code != ExitCode.FINISHED || !EngineHandle.underSparkSubmit()) {
      System.exit(code);
    }
  }

  /** Runs a command line, and returns its exit code. Both streams get UTF-8. */
  public static int run(String[] args, OutputStream out, OutputStream err) {
    Console console = new Console(out, err);
    CommandLine line = MongeCommand.forArguments(args);
    line.setOut(console.out()).setErr(console.err());
    try {
      CommandLine.ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitCode.FINISHED;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(console.err());
        return ExitCode.BAD_INPUT;
      }
      CommandSpec command = parsed.subcommand().commandSpec();
      return ((Subcommand) command.userObject()).run(console, Flags.values(command));
    } catch (ParameterException e) {
      console.error(e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
      console
          .err()
          .println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.BAD_INPUT;
    } catch (Exception | OutOfMemoryError | LinkageError e) {
      Fault fault = Fault.of(e);
      console.error(fault.message());
      return fault.code();
    } finally {
      console.flush();
    }
  }
}
