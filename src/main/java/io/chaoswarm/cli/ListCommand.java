package io.chaoswarm.cli;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.algorithm.method.Setting;
import io.chaoswarm.benchmark.Benchmark;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

/** {@code chaoswarm list}. */
@Command(
    name = "list",
    description = "List the algorithms, their settings and the built-in problems.")
final class ListCommand implements Subcommand {
  @Override
  public int run(PrintWriter out, PrintWriter err) {
    out.println("Algorithms (--algorithm NAME, --set KEY=VALUE)");
    for (String name : Algorithm.names()) {
      Method method = Algorithm.named(name).method();
      out.println(
          "  " + name + ": " + method.summary() + "; " + method.defaultParticles() + " particles");
      for (Setting setting : method.settings()) {
        out.printf(
            "    %-20s %s%n",
            setting.key() + "=" + TextReport.shown(setting.standard()), setting.meaning());
        out.printf(
            "    %-20s   %s%n",
            "", setting.rule() + (setting.needs() == null ? "" : "; with " + setting.needs()));
      }
    }
    out.println();
    out.println("Problems");
    for (String name : Benchmark.names()) {
      out.printf("  %-16s %s%n", name, Benchmark.named(name).summary());
    }
    return ExitCode.DONE;
  }
}
