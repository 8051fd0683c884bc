package io.chaoswarm.cli;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.cli.options.DeviceOptions;
import io.chaoswarm.cli.options.OutputOptions;
import io.chaoswarm.cli.options.StopOptions;
import io.chaoswarm.cli.options.StoredCommand;
import io.chaoswarm.run.StopRule;
import io.chaoswarm.run.StoredAlgorithm;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code chaoswarm resume}. */
@Command(
    name = "resume",
    description = "Go on with a stopped run, or extend a finished one.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer = {
      "",
      "Stop options replace the run's own rules, and count from its start.",
      "",
      "Examples:",
      "  chaoswarm resume fit.ckpt",
      "  chaoswarm resume fit.ckpt --evaluations 1e7 --device java"
    })
final class ResumeCommand implements Subcommand {
  @Parameters(paramLabel = "CHECKPOINT", description = "What --checkpoint wrote.")
  Path checkpoint = Path.of("");

  @Mixin StopOptions stop;
  @Mixin DeviceOptions device;
  @Mixin OutputOptions output;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    CheckpointFile file = CheckpointFile.read(checkpoint);
    StoredCommand stored = new StoredCommand(file);
    Search run = new Search(stored.problem(), stored.completed(output), file);
    Stop rule = stop.rule().orElseGet(() -> ROOT.stop(StopRule.of(file)));
    return run.perform(
        device.applyTo(Optimizer.of(run.subject.problem()).resume(checkpoint)).stop(rule),
        StoredAlgorithm.read(file),
        Stream.concat(Stream.of(file.path()), StoredAlgorithm.inputsOf(file).stream()).toList(),
        rule,
        out,
        err);
  }
}
