package io.chaoswarm.checkpoint;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.method.Methods;
import io.chaoswarm.run.Algorithms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Adds the stored checkpoints that today's format lacks, as after a new method or a new format. It
 * runs in the project's folder, and never replaces a file.
 */
final class StoredRunWriter {
  private static final Path FOLDER =
      Path.of("src/test/resources/checkpoints", String.valueOf(CheckpointFile.FORMAT));

  private StoredRunWriter() {}

  public static void main(String[] arguments) throws IOException {
    for (Algorithm method : new Methods().algorithms()) {
      write(method.name(), Algorithms.takes(method, 1) ? "rastrigin" : "zdt1", method);
    }
    write("auto-constrained", "constrained", Algorithm.auto());
    write("rule-file", "rastrigin", Algorithm.read(FOLDER.resolve("momentum.toml")));
  }

  private static void write(String name, String problem, Algorithm method) throws IOException {
    Path file = FOLDER.resolve(name + ".ckpt");
    if (Files.exists(file)) {
      return;
    }
    // By then every stage of auto is under way.
    int iterations = method.name().equals("auto") ? 30 : 9;
    Optimizer optimizer =
        Optimizer.of(StoredRuns.problem(problem))
            .algorithm(method)
            .device(Device.java())
            .particles(6)
            .seed(7)
            .stop(Stop.iterations(60));
    try (Run run = optimizer.checkpoint(file).start()) {
      while (run.progress().iterations() < iterations) {
        run.step();
      }
    }
    Map<String, String> summary =
        StoredRuns.summary(
            optimizer
                .stop(Stop.iterations(60).or(Stop.when(now -> now.iterations() == iterations)))
                .run());
    summary.put("problem", problem);
    Files.write(
        FOLDER.resolve(name + ".txt"),
        summary.entrySet().stream().map(each -> each.getKey() + " = " + each.getValue()).toList());
    if (CheckpointFile.read(file).find("rule.file") != null) {
      CheckpointFile.read(file).rewriteWith("rule.file", "/runs/momentum.toml");
    }
  }
}
