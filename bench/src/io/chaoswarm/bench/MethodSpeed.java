package io.chaoswarm.bench;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.run.Algorithms;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The built-in methods beside those of the last release, and rule files beside {@code pso}. */
final class MethodSpeed {
  static final String RELEASE = System.getenv().getOrDefault("RELEASE", "7a61e92");

  /** The iterations are those of one turn. */
  private static final Size LARGE = new Size(4096, 1000, 3);

  private static final Size SMALL = new Size(48, 30, 1000);

  private static final List<String> DEVICES = List.of("opencl", "java");

  private static final List<String> RULE_FILES =
      List.of(
          "bench/rules/pso.toml",
          "examples/algorithms/chaotic-inertia.toml",
          "examples/algorithms/qpso.toml",
          "examples/algorithms/bare-bones.toml",
          "examples/algorithms/de-rand-1-bin.toml",
          "examples/algorithms/grey-wolf.toml");

  private MethodSpeed() {}

  static void methods() {
    besideRelease("opencl", LARGE, 1);
  }

  static void smallSwarms() {
    besideRelease("java", SMALL, 1);
  }

  /** What the JIT compiler makes of the same code may differ from one process to the next. */
  static void steadiness() {
    besideRelease("java", LARGE, 5);
  }

  private static void besideRelease(String device, Size size, int processes) {
    Path release = buildRelease(RELEASE);
    String listed = Contender.output(List.of(release.resolve("chaoswarm").toString(), "list"));
    String classPath = "classes" + File.pathSeparator + release.resolve("target/chaoswarm.jar");
    Markdown.table(
        "The methods at " + size + ", " + device,
        "method",
        "ns a coordinate",
        "slowest over fastest of " + processes,
        "over " + RELEASE + "'s");
    for (String method : chosenMethods()) {
      String function = Algorithms.takes(Algorithm.named(method), 1) ? "rastrigin" : "zdt1";
      Contender present = Contender.java(method, true, Stepper.class, device, function, method);
      List<Contender> pair = new ArrayList<>(List.of(present));
      if (listed.lines().anyMatch(line -> line.startsWith("  " + method + ": "))) {
        pair.add(present.onClassPath(classPath));
      }
      List<double[]> turns =
          Stream.generate(() -> Turns.nanosPerCoordinate(pair, size)).limit(processes).toList();
      double[] now = turns.stream().mapToDouble(nanos -> nanos[0]).sorted().toArray();
      double[] then =
          turns.stream()
              .mapToDouble(nanos -> nanos.length > 1 ? nanos[1] : Double.NaN)
              .sorted()
              .toArray();
      Markdown.row(
          method,
          now[processes / 2],
          now[processes - 1] / now[0],
          now[processes / 2] / then[processes / 2]);
    }
  }

  /** Those in METHODS, or all but cmaes, whose time grows with the square of the dimension. */
  private static List<String> chosenMethods() {
    String named = System.getenv("METHODS");
    return named == null
        ? Algorithm.names().stream().filter(name -> !name.equals("cmaes")).toList()
        : List.of(named.split(",", -1));
  }

  static Path buildRelease(String commit) {
    Path folder = Path.of("release-" + commit).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      Contender.output(List.of("git", "clone", "-q", Contender.ROOT.toString(), folder.toString()));
    }
    Contender.output(List.of("git", "-C", folder.toString(), "checkout", "-q", commit));
    return folder;
  }

  static void rules() {
    for (String device : DEVICES) {
      Markdown.table(
          "Rule files at " + LARGE + ", " + device, "file", "ns a coordinate", "over pso");
      for (String file : RULE_FILES) {
        double[] nanos =
            Turns.nanosPerCoordinate(
                List.of(
                    stepper(device, Contender.ROOT.resolve(file).toString()),
                    stepper(device, "pso")),
                LARGE);
        Markdown.row(Path.of(file).getFileName(), nanos[0], nanos[0] / nanos[1]);
      }
    }
  }

  /** What the host's share of a method adds to a plain swarm's time. */
  static void overSwarms() {
    Markdown.table("Over a plain swarm", "problem", "device", "method", "ns a coordinate", "ratio");
    for (String device : DEVICES) {
      overFirst(device, "rotated-rastrigin", new Size(64, 100, 200), "pso", "auto");
      overFirst(device, "zdt1", LARGE, "smpso", "mo-hybrid", "nsga2");
    }
  }

  private static void overFirst(String device, String function, Size size, String... methods) {
    List<Contender> all =
        Arrays.stream(methods)
            .map(method -> Contender.java(method, true, Stepper.class, device, function, method))
            .toList();
    // Their host code is still being compiled for the first seconds.
    double[] nanos = Turns.nanosPerCoordinate(all, size, 15);
    for (int k = 0; k < nanos.length; k++) {
      Markdown.row(function + ", " + size, device, methods[k], nanos[k], nanos[k] / nanos[0]);
    }
  }

  private static Contender stepper(String device, String method) {
    return Contender.java(method, true, Stepper.class, device, "rastrigin", method);
  }
}
