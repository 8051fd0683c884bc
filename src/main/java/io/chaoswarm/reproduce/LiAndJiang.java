package io.chaoswarm.reproduce;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Table 1 of the paper of {@code coa}. */
final class LiAndJiang {
  private static final double TOLERANCE = 5e-3;
  private static final long BUDGET = 50_000;
  private static final int ANNEALING_CYCLE = 2000;

  /** A method's line in the paper's table. */
  private record Printed(double successes, double evaluations) {}

  private final List<Claim> claims = new ArrayList<>();

  private LiAndJiang() {}

  static Paper paper() {
    LiAndJiang table = new LiAndJiang();
    Benchmark rosenbrock = Benchmark.named("rosenbrock").dimension(2).bounds(-2.048, 2.048);
    Benchmark sphere = Benchmark.named("sphere").dimension(3).bounds(-5.12, 5.12);
    table.add("F1", rosenbrock, any -> 0, 2905, new Printed(100, 4530), new Printed(55, 3154));
    table.add("F2", sphere, any -> 0, 758, new Printed(100, 7160), new Printed(100, 5833));
    table.add(
        "F3",
        Benchmark.named("step"),
        LiAndJiang::atLowestCorner,
        1786,
        new Printed(100, 6310),
        new Printed(72, 5122));
    table.add(
        "F4",
        Benchmark.named("goldstein-price"),
        any -> 3,
        1104,
        new Printed(100, 3170),
        new Printed(87, 3040));
    table.add(
        "F5",
        Benchmark.named("schaffer"),
        any -> 0,
        1092,
        new Printed(53, 6610),
        new Printed(14, 500));
    return new Paper(
        "coa",
        "Li and Jiang (1997), table 1",
        200,
        table.claims,
        List.of(
            "A run succeeds within 0.005 of the minimum and 50,000 evaluations; the paper names"
                + " neither. Its coa figures are from one run. Ours has preset=paper.",
            "F1 is Rosenbrock, F2 Sphere, F3 the sum of floors, F4 Goldstein-Price and F5"
                + " Schaffer's F6. Shifted, F3's minimum is still the lowest corner.",
            "The paper gives no schedule for its annealing; ours is one chain with cycle=2000.",
            "The paper never defines its baseline CA, so those figures are only quoted."));
  }

  /** A shift changes the least sum of floors. */
  private static double atLowestCorner(Problem problem) {
    double[] corner = new double[problem.bounds().dimension()];
    Arrays.setAll(corner, problem.bounds()::lower);
    return Optimizer.of(problem).device(Device.java()).evaluate(corner).get(0).value();
  }

  private void add(
      String name,
      Benchmark benchmark,
      ToDoubleFunction<Problem> minimum,
      double evaluations,
      Printed annealing,
      Printed undefined) {
    Problem centred = benchmark.problem();
    Function<Algorithm, Experiment> with =
        algorithm ->
            new Experiment(
                centred,
                FixedShift.of(centred),
                algorithm,
                problem ->
                    Stop.target(minimum.applyAsDouble(problem) + TOLERANCE)
                        .or(Stop.evaluations(BUDGET)));
    Algorithm coa = Algorithm.named("coa").with("preset", "paper");
    Algorithm baseline = Algorithm.named("annealing").with("cycle", ANNEALING_CYCLE);
    add(name, "coa", new Printed(100, evaluations), with.apply(coa));
    add(name, "annealing", annealing, with.apply(baseline).withParticles(1));
    add(name, "CA", undefined, null);
  }

  private void add(String name, String method, Printed printed, @Nullable Experiment experiment) {
    claims.add(new Claim(name, method, Measure.EVALUATIONS, printed.evaluations(), experiment));
    claims.add(new Claim(name, method, Measure.SUCCESS, printed.successes(), experiment));
  }
}
