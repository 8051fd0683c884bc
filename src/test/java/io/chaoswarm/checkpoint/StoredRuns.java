package io.chaoswarm.checkpoint;

import io.chaoswarm.Result;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Variable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The problems of the stored checkpoints, and the way in which their expected values are written.
 * It uses the first release's API alone, so that any version can write such values with it.
 */
final class StoredRuns {
  static final Bounds HOST_BOX = Bounds.cube(2, -5, 5);

  private StoredRuns() {}

  static double hostObjective(double[] x) {
    return Math.abs(x[0] - 1) + x[1] * x[1];
  }

  static Problem problem(String name) {
    return switch (name) {
      case "rastrigin", "zdt1", "sphere" -> Benchmark.named(name).dimension(5).shift(1).problem();
      case "rosenbrock" -> Benchmark.named(name).dimension(8).shift(1).problem();
      case "ellipsoid" -> Benchmark.named("bbob:10:1").dimension(5).problem();
      case "host" -> Problem.minimize(StoredRuns::hostObjective, HOST_BOX);
      // Without a sum, no work shape changes its rounding.
      case "half-plane" ->
          Problem.builder()
              .variable("a", -4, 4)
              .variable("b", -4, 4)
              .minimize("max(abs(a), abs(b))")
              .subjectTo("a >= 1")
              .build();
      case "integers" ->
          Problem.builder()
              .variable(Variable.of("x", 0, 9).size(150))
              .variable(Variable.of("k", 0, 9).integer())
              .minimize("k + sum(abs(x[i] - 2) for i in 1:150)")
              .build();
      case "constrained" -> disc().maximize("a + 2*b + fixed").build();
      case "constrained-front" -> disc().maximize("a").minimize("b + fixed").build();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static ProblemBuilder disc() {
    return Problem.builder()
        .variable("a", -2, 2)
        .variable("fixed", 3, 3)
        .variable("b", -2, 2)
        .subjectTo("a^2 + b^2 <= 1")
        .subjectTo("a - b <= 1.2");
  }

  /** What a user sees of a run. */
  static Map<String, String> summary(Result result) {
    Map<String, String> summary = new TreeMap<>();
    summary.put("algorithm", result.algorithm().name());
    result
        .algorithm()
        .settings()
        .forEach((key, value) -> summary.put("setting." + key, "" + value));
    summary.put("particles", "" + result.particles());
    summary.put("seed", "" + result.seed());
    summary.put("iterations", "" + result.iterations());
    summary.put("evaluations", "" + result.evaluations());
    summary.put("best", text(result.best().values()));
    summary.put(
        "front",
        text(
            result.front().stream()
                .flatMap(each -> Stream.of(each.position(), each.values(), each.constraints()))
                .toArray(double[][]::new)));
    summary.put(
        "stages",
        result.stages().stream()
            .map(s -> s.name() + " " + s.evaluations() + " " + s.starts() + " " + s.foundBest())
            .collect(Collectors.joining(", ", "[", "]")));
    return summary;
  }

  /** A few numbers exactly, and many by their hash, which Java specifies. */
  static String text(double[]... rows) {
    double[] all = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return all.length > 2
        ? rows.length + " by " + rows[0].length + ", hash " + Arrays.hashCode(all)
        : Arrays.stream(all).mapToObj(Double::toHexString).collect(Collectors.joining(" "));
  }
}
