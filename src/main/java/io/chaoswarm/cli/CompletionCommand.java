package io.chaoswarm.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code chaoswarm completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.",
    footer = {"", "Example:", "  source <(chaoswarm completion)"})
final class CompletionCommand implements Subcommand {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    out.print(picocli.AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    out.flush();
    return ExitCode.DONE;
  }
}
