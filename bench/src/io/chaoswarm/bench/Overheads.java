package io.chaoswarm.bench;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.support.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What checkpoints and studies cost beside the search itself. */
final class Overheads {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Overheads() {}

  /** Two long runs differ by more than the cost, so the pauses between iterations are summed. */
  static void checkpoints() {
    Markdown.table(
        "Checkpoints at the default interval, over 130 seconds",
        "size",
        "file, MiB",
        "written",
        "seconds each",
        "% of the run");
    Size size = new Size(4096, 1000, 0);
    Path file = freshFolder().resolve("run.ckpt");
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("rastrigin").dimension(size.dimension()).problem())
            .algorithm(Algorithm.pso())
            .particles(size.particles())
            .seed(1)
            .checkpoint(file);
    long start = System.nanoTime();
    double paused = 0;
    int written = 1;
    try (Run run = optimizer.stop(Stop.time(Duration.ofHours(1))).start()) {
      for (long stamp = file.toFile().lastModified(); Timing.secondsSince(start) < 130; ) {
        long before = System.nanoTime();
        run.step();
        if (stamp != file.toFile().lastModified()) {
          stamp = file.toFile().lastModified();
          paused += Timing.secondsSince(before);
          written++;
        }
      }
      long before = System.nanoTime();
      run.cancel();
      run.finish();
      paused += Timing.secondsSince(before);
    }
    Markdown.row(
        size,
        (double) file.toFile().length() / 0x1p20,
        written,
        paused / written,
        100 * paused / Timing.secondsSince(start));
  }

  static void studies() {
    Markdown.table(
        "Studies of 30 variables, from the launcher's start to its exit",
        "runs",
        "evaluations each",
        "seconds",
        "over the summed search time a core",
        "peak MiB");
    for (int evaluations : List.of(100_000, 10_000)) {
      study(1000, evaluations);
      study(10_000, evaluations);
    }
  }

  private static void study(int runs, int evaluations) {
    try {
      Path folder = freshFolder();
      Path file =
          Files.writeString(
              folder.resolve("study.toml"),
              "problems = ['sphere', 'rosenbrock', 'rastrigin', 'griewank', 'ackley']\n"
                  + "algorithms = ['pso', 'acpso']\n"
                  + "shift = true\n"
                  + "runs = "
                  + runs / 10
                  + "\nevaluations = "
                  + evaluations);
      long start = System.nanoTime();
      double peak = Footprint.peakBytesOf("study " + file + " --out " + folder.resolve("out"));
      double seconds = Timing.secondsSince(start);
      double searching =
          Files.readAllLines(folder.resolve("out/runs.csv")).stream()
              .skip(1)
              .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[7]))
              .sum();
      Markdown.row(
          Numbers.grouped(runs),
          Numbers.grouped(evaluations),
          seconds,
          seconds * CORES / searching,
          peak / 0x1p20);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A second start finds every run in the journal, and so only writes the outputs. */
  static void reports() {
    Markdown.table(
        "The outputs of a study of 5 algorithms and 20 seeds",
        "runs",
        "seconds",
        "peak MiB",
        "report.html, MiB");
    try {
      for (int instances : List.of(5, 50)) {
        Path folder = freshFolder();
        Path file =
            Files.writeString(
                folder.resolve("study.toml"),
                """
                problems = ['bbob:1-20:1-%d']
                algorithms = ['pso', 'acpso', 'cso', 'de', 'cmaes']
                dimensions = [5]
                runs = 20
                evaluations = 500
                """
                    .formatted(instances));
        String command = "study " + file + " --out " + folder.resolve("out");
        Contender.output(Contender.launcher(command));
        long start = System.nanoTime();
        double peak = Footprint.peakBytesOf(command);
        Markdown.row(
            Numbers.grouped(2000L * instances),
            Timing.secondsSince(start),
            peak / 0x1p20,
            (double) Files.size(folder.resolve("out/report.html")) / 0x1p20);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path freshFolder() {
    try {
      return Files.createTempDirectory(Path.of("."), "scratch");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
