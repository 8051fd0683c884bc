package io.chaoswarm.cli;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;
import static io.chaoswarm.benchmark.spec.BenchmarkAccess.BENCHMARKS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.run.Algorithms;
import java.io.PrintWriter;
import java.util.List;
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
    Algorithms.taking(1).forEach(method -> print(out, method));
    out.println();
    out.println("Algorithms for several objectives, the default first");
    Algorithms.taking(2).forEach(method -> print(out, method));
    out.println();
    out.println("An algorithm of your own is a file of equations: --algorithm FILE.toml");
    out.println();
    out.println("Maps (--map NAME, or NAME:PARAMETER)");
    out.println("  " + String.join(" ", ChaoticMap.names()));
    out.println();
    out.println("Problems");
    for (String name : Benchmark.names()) {
      out.printf("  %-16s %s%n", name, BENCHMARKS.builtinOf(Benchmark.named(name)).summary());
    }
    for (String form :
        List.of(
            "bbob:F:I",
            "lsgo:F",
            "lsgo:F:I",
            "cec2017:F",
            "cec2017:F:I",
            "cec2022:F",
            "cec2022:F:I")) {
      Benchmark first = Benchmark.named(form.replaceAll("[FI]", "1"));
      out.printf("  %-16s %s%n", form, BENCHMARKS.builtinOf(first).summary());
    }
    return ExitCode.DONE;
  }

  private static void print(PrintWriter out, Algorithm method) {
    AlgorithmSpec spec = ALGORITHMS.specOf(method);
    int particles = spec.sizes().particles().applyAsInt(1);
    boolean grows = spec.sizes().particles().applyAsInt(1000) > particles;
    out.println(
        "  "
            + method.name()
            + ": "
            + spec.traits().summary()
            + "; "
            + particles
            + (grows ? " particles or more" : " particles"));
    for (AlgorithmSpec.SettingHelp setting : spec.help().get()) {
      out.printf("    %-20s %s%n", setting.key() + "=" + setting.standard(), setting.meaning());
      out.printf("    %-20s   %s%n", "", setting.details());
    }
  }
}
