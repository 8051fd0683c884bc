package io.chaoswarm.cli;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.cli.options.DeviceOptions;
import io.chaoswarm.cli.options.OutputOptions;
import io.chaoswarm.cli.options.ProblemOptions;
import io.chaoswarm.cli.options.SearchOptions;
import io.chaoswarm.cli.options.StopOptions;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.run.StopRule;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code chaoswarm run}. */
@Command(
    name = "run",
    description = "Optimise a problem.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer = {
      "",
      "Examples:",
      "  chaoswarm run rastrigin --dim 100 --shift 1 --time 10s",
      "  chaoswarm run --minimize 'sum(abs(x[i] - i) for i in 1:n)' --dim 9 --bounds=0:10",
      "  chaoswarm run zdt3 --front front.csv --plot front.png",
      "  chaoswarm run pixels.toml --results fits.csv",
      "  chaoswarm run fit.toml --time 8h --checkpoint fit.ckpt"
    })
final class RunCommand implements Subcommand {
  @Mixin ProblemOptions problem;
  @Mixin SearchOptions search;
  @Mixin StopOptions stop;
  @Mixin DeviceOptions device;
  @Mixin OutputOptions output;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    Search run = new Search(problem, output, null);
    Stop rule = stop.rule().orElse(ROOT.stop(StopRule.standard()));
    Algorithm algorithm = search.algorithm(run.subject.objectives());
    Optimizer optimizer = device.applyTo(search.optimizer(run.subject));
    if (!run.subject.problem().groups().isEmpty()) {
      Optimizer chosen = search.statesMethod() ? optimizer.algorithm(algorithm) : optimizer;
      return new GroupSearch(run.subject.problem(), output)
          .perform(
              stop.rule().map(chosen::stop).orElse(chosen),
              Algorithms.inputsOf(algorithm),
              out,
              err);
    }
    return run.perform(
        optimizer.algorithm(algorithm).stop(rule),
        algorithm,
        Algorithms.inputsOf(algorithm),
        rule,
        out,
        err);
  }
}
