package io.chaoswarm.cli;

import java.io.PrintWriter;

/** A command. Bad input is an {@link IllegalArgumentException}. */
interface Subcommand {
  /** Does the work, and returns the {@link ExitCode}. */
  int run(PrintWriter out, PrintWriter err);
}
