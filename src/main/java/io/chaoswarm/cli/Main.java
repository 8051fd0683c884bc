package io.chaoswarm.cli;

import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.cli.options.OptionValues;
import io.chaoswarm.cli.output.StandardStream;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.StandardOutput;
import io.chaoswarm.support.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code chaoswarm} command. */
@Command(
    name = "chaoswarm",
    description = "Particle-swarm optimisation on OpenCL, with the same bits in pure Java.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      RunCommand.class,
      ResumeCommand.class,
      EvalCommand.class,
      IndicatorsCommand.class,
      StudyCommand.class,
      ReproduceCommand.class,
      MapCommand.class,
      DevicesCommand.class,
      BenchmarkCommand.class,
      ListCommand.class,
      CompletionCommand.class
    },
    footer = {"", "Example: chaoswarm run rastrigin --dim 100 --particles 1024"})
public final class Main {
  private static final String LOG_SETTING = "org.slf4j.simpleLogger.";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  @Option(
      names = {"-v", "--verbose"},
      scope = CommandLine.ScopeType.INHERIT,
      description = "Log details to standard error.")
  void verbose(boolean on) {
    if (on) {
      System.setProperty(LOG_SETTING + "defaultLogLevel", "debug");
    }
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty(LOG_SETTING + "showThreadName", "false");
    System.setProperty(LOG_SETTING + "showLogName", "false");
    System.setProperty(LOG_SETTING + "warnLevelString", "warning:");
    for (String library : List.of("org.apache", "org.sparkproject", "io.netty")) {
      System.getProperties().putIfAbsent(LOG_SETTING + "log." + library, "off");
    }
    OutputStream out = StandardOutput.claim();
    // What a user's classes print stays on standard output; only native code's is diverted.
    System.setOut(new PrintStream(out, true, Charset.defaultCharset()));
    System.exit(execute(arguments, writer(out), writer(new FileOutputStream(FileDescriptor.err))));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new StandardStream(stream), true, Charset.defaultCharset());
  }

  /** Runs a command and returns its exit code. */
  static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine commands =
        new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false);
    commands.getCommandSpec().version("chaoswarm " + Version.current());
    OptionValues.register(commands);
    int code;
    try {
      CommandLine.ParseResult parsed = commands.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        code = ExitCode.DONE;
      } else if (parsed.hasSubcommand()) {
        code = ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(out, err);
      } else {
        commands.usage(err);
        code = ExitCode.BAD_INPUT;
      }
    } catch (ParameterException e) {
      code = fail(err, usageMistake(e), ExitCode.BAD_INPUT);
    } catch (IllegalArgumentException | DeviceUnavailableException e) {
      code = fail(err, e.getMessage(), ExitCode.BAD_INPUT);
    } catch (IllegalStateException | UncheckedIOException e) {
      code = fail(err, e.getMessage(), ExitCode.FAILED);
    } catch (OutOfMemoryError e) {
      code = fail(err, Failures.heapTooSmall(), ExitCode.BAD_INPUT);
    }
    return out.checkError() ? fail(err, "cannot write to standard output", ExitCode.FAILED) : code;
  }

  private static String usageMistake(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (first.startsWith("-")) {
        return Names.unknown(
            "option",
            first.replaceFirst("=.*", ""),
            command.getCommandSpec().optionsMap().keySet());
      } else if (command.getParent() == null) {
        return Names.unknown("command", first, command.getSubcommands().keySet());
      }
      return "unexpected argument '" + first + "'; a formula needs quotes around it";
    }
    String message = String.valueOf(mistake.getMessage());
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  static int fail(PrintWriter err, @Nullable String message, int code) {
    err.println("error: " + message);
    return code;
  }
}
