package io.chaoswarm.cli;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.algorithm.method.Methods;
import io.chaoswarm.algorithm.method.Setting;
import io.chaoswarm.algorithm.method.Settings;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.cli.output.TextReport;
import java.io.PrintWriter;
import java.util.StringJoiner;
import picocli.CommandLine.Command;

/** {@code chaoswarm list}. */
@Command(
    name = "list",
    description = "List the algorithms, their settings, the maps and the built-in problems.")
final class ListCommand implements Subcommand {
  @Override
  public int run(PrintWriter out, PrintWriter err) {
    out.println(
        "Algorithms for one objective (--algorithm NAME, --set KEY=VALUE), the default first");
    Methods.taking(1).forEach(method -> print(out, method));
    out.println();
    out.println("Algorithms for several objectives, the default first");
    Methods.taking(2).forEach(method -> print(out, method));
    out.println();
    out.println("Maps (--map NAME)");
    out.println("  " + String.join(" ", ChaoticMap.names()));
    out.println();
    out.println("Problems");
    for (String name : Benchmark.names()) {
      out.printf("  %-16s %s%n", name, Benchmark.named(name).summary());
    }
    out.printf("  %-16s %s%n", "bbob:F:I", Benchmark.named("bbob:1:1").summary());
    return ExitCode.DONE;
  }

  private static void print(PrintWriter out, Method method) {
    Settings usual = new Settings(method.settings());
    int particles = method.particles().applyAsInt(usual);
    boolean grows = method.particles().applyAsInt(usual.forDimension(1000)) > particles;
    out.println(
        "  "
            + method.name()
            + ": "
            + method.summary()
            + "; "
            + particles
            + (grows ? " particles or more" : " particles"));
    for (Setting setting : method.settings()) {
      out.printf(
          "    %-20s %s%n",
          setting.key() + "=" + TextReport.shown(setting.standard()), setting.meaning());
      out.printf("    %-20s   %s%n", "", details(setting));
    }
  }

  private static String details(Setting setting) {
    StringJoiner details = new StringJoiner("; ").add(setting.rule());
    if (setting.needs() != null) {
      details.add("only with " + setting.needs());
    }
    for (Setting.Otherwise exception : setting.exceptions()) {
      details.add(TextReport.shown(exception.standard()) + " with " + exception.when());
    }
    return details.toString();
  }
}
