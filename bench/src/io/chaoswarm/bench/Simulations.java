package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Simulation;
import io.chaoswarm.support.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;

/** A differential equation beside JAX, and a fit for each of many groups beside scipy. */
final class Simulations {
  private static final Size SWARM = new Size(4096, 4, 1000);
  private static final int PIXELS = 100_000;
  private static final int POINTS = 12;

  private Simulations() {}

  /** Times pso on Lotka-Volterra. Arguments: the device, and then a {@link Size}. */
  public static void main(String[] arguments) {
    Problem problem =
        Problem.builder()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .variable("c", 0, 1)
            .variable("d", 0, 1)
            .simulation(
                Simulation.ode("0.1")
                    .state("prey", "10", "a*prey - b*prey*hunters")
                    .state("hunters", "5", "d*prey*hunters - c*hunters"))
            .minimize("sum((prey(year) - 4)^2 + (hunters(year) - 3)^2 for year in 1:20)")
            .build();
    Optimizer optimizer =
        Optimizer.of(problem).algorithm(Algorithm.pso()).device(Device.named(arguments[0])).seed(1);
    Timing.printWarm(SWARM, size -> Timing.of(optimizer, size));
  }

  static void besideJax() {
    List<Contender> contenders =
        Stream.concat(
                Stream.of(Contender.conda("JAX's `scan`", "jax_ode.py")),
                Stream.of("auto", "opencl", "java")
                    .map(device -> Contender.java(device, true, Simulations.class, device)))
            .toList();
    Map<Contender, Timing> timings = Contender.race(contenders, SWARM);
    double jax = Objects.requireNonNull(timings.get(contenders.get(0))).nanosPerEvaluation();
    Markdown.table(
        "Lotka-Volterra by 200 Runge-Kutta steps, 4,096 particles",
        "",
        "µs an evaluation",
        "times JAX");
    timings.forEach(
        (contender, timing) ->
            Markdown.row(
                contender.name(),
                timing.nanosPerEvaluation() / 1000,
                jax / timing.nanosPerEvaluation()));
  }

  private static void writeScan() throws IOException {
    Random random = new Random(1);
    try (Writer file = Files.newBufferedWriter(Path.of("scan.csv"))) {
      file.write("pixel,ms,signal\n");
      for (int pixel = 1; pixel <= PIXELS; pixel++) {
        double height = random.nextDouble(0.5, 1.5);
        double relaxation = random.nextDouble(20, 120);
        double floor = random.nextDouble(0.05, 0.35);
        for (int ms = 10; ms <= 10 * POINTS; ms += 10) {
          double signal =
              height * Math.exp(-ms / relaxation) + floor + 0.01 * random.nextGaussian();
          file.write("p" + pixel + "," + ms + "," + Numbers.rounded(signal, 5) + "\n");
        }
      }
    }
    Files.writeString(
        Path.of("scan.toml"),
        Files.readString(Contender.ROOT.resolve("examples/relaxation.toml"))
            .replace("relaxation.csv", "scan.csv"));
  }

  static void besideScipy() {
    try {
      writeScan();
      List<String> command =
          new ArrayList<>(List.of("/usr/bin/time", "-f", "%e %M", "-o", "time.txt"));
      command.addAll(Contender.launcher("run scan.toml --seed 1 --results fits.csv"));
      // The first run may measure the devices and build kernels.
      Contender.output(command);
      Contender.output(command);
      String[] ours = Files.readString(Path.of("time.txt")).strip().split(" ", -1);
      List<String> peer = new ArrayList<>(Contender.conda("scipy", "scipy_fits.py").command());
      peer.addAll(List.of("scan.csv", "fits.csv", String.valueOf(POINTS)));
      Timing scipy = Timing.parse(Contender.output(peer));
      double seconds = Double.parseDouble(ours[0]);
      Markdown.table(
          "100,000 fits of a decay to 12 points",
          "scipy's loop, s",
          "Chaoswarm from start to exit, s",
          "times scipy",
          "% at scipy's sum or lower",
          "peak MiB");
      Markdown.row(
          scipy.seconds(),
          seconds,
          scipy.seconds() / seconds,
          Numbers.rounded(100 * scipy.best(), 5),
          Double.parseDouble(ours[1]) / 1024);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
