package io.chaoswarm.reproduce;

import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** Tables 1 to 3 of the paper of {@code h-cmopso}. */
final class Chai {
  private static final int PARTICLES = 200;
  private static final Stop AS_STATED = Stop.iterations(150);
  private static final Stop EQUAL = Stop.evaluations(60_200);

  /** A method's line in one of the paper's tables. */
  private record Printed(double er, double gd, double dm, double sp) {}

  private final List<Claim> claims = new ArrayList<>();
  private final String name;
  private final Problem standard;
  private final Problem shifted;
  private final double[][] exact;

  /** A run's measures share its distances. */
  private final Map<Result, Indicators> indicators =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Chai(String name) {
    this.name = name;
    Benchmark benchmark = Benchmark.named(name);
    standard = benchmark.problem();
    shifted = FixedShift.ofMultiObjective(benchmark);
    exact = benchmark.front();
  }

  static Paper paper() {
    List<Claim> claims = new ArrayList<>();
    claims.addAll(
        new Chai("ZDT1")
            .table(
                new Printed(1, 0.048966, 0.476225, 0.236922),
                new Printed(0.92, 0.032369, 0.419082, 0.203561),
                new Printed(0, 0.000169, 0.380520, 0.189341)));
    claims.addAll(
        new Chai("ZDT3")
            .table(
                new Printed(1, 0.060545, 0.562611, 0.279269),
                new Printed(0.69, 0.034652, 0.490423, 0.239709),
                new Printed(0, 0.000404, 0.400627, 0.199200)));
    claims.addAll(
        new Chai("DTLZ2")
            .table(
                new Printed(0.35, 0.008359, 0.494531, 0.136053),
                new Printed(0.15, 0.011414, 0.554686, 0.136613),
                new Printed(0.12, 0.005460, 0.449102, 0.118802)));
    return new Paper(
        "h-cmopso",
        "Chai, Ouyang and Li (2020), tables 1 to 3",
        30,
        claims,
        List.of(
            "Means, with 200 particles and 150 iterations. That is 60,200 evaluations for h-cmopso"
                + " and 30,200 for the others; the rows marked 'equal' give those 60,200 too.",
            "ER is error_ratio, GD gd_rss, IGD igd_mean, SP spacing, and DM spread, or"
                + " generalized_spread for DTLZ2. Distances are to a dense exact front.",
            "The paper's SP is far too large for fronts of this size, so reaching it says nothing."
                + " Its ZDT3 lacks a factor; ours is the standard one.",
            "nsga2 has the paper's crossover=0.7 and mutation=0.1, without its undefined"
                + " catastrophe rate. 'crowding' is h-cmopso with trim=crowding."));
  }

  private List<Claim> table(Printed mopso, Printed nsga2, Printed own) {
    Algorithm plain = Algorithm.named("mopso");
    Algorithm genetic = Algorithm.named("nsga2").with("crossover", 0.7).with("mutation", 0.1);
    Algorithm chaotic = Algorithm.named("h-cmopso");
    add("mopso", plain, AS_STATED, mopso);
    add("nsga2", genetic, AS_STATED, nsga2);
    add("h-cmopso", chaotic, AS_STATED, own);
    add("mopso, equal", plain, EQUAL, mopso);
    add("nsga2, equal", genetic, EQUAL, nsga2);
    add("crowding", chaotic.with("trim", "crowding"), AS_STATED, own);
    return claims;
  }

  private void add(String method, Algorithm algorithm, Stop rule, Printed printed) {
    Experiment experiment =
        new Experiment(standard, shifted, algorithm, any -> rule).withParticles(PARTICLES);
    BiConsumer<Measure, Double> claim =
        (measure, figure) -> claims.add(new Claim(name, method, measure, figure, experiment));
    claim.accept(mean("ER", Indicators::errorRatio), printed.er());
    claim.accept(mean("GD", Indicators::gdRss), printed.gd());
    claim.accept(mean("IGD", Indicators::igdMean), Double.NaN);
    claim.accept(
        mean("DM", exact[0].length == 2 ? Indicators::spread : Indicators::generalizedSpread),
        printed.dm());
    claim.accept(Measure.meanOf("SP", run -> Indicators.spacing(run.frontValues())), printed.sp());
  }

  private Measure mean(String measure, ToDoubleFunction<Indicators> indicator) {
    return Measure.meanOf(measure, run -> indicator.applyAsDouble(indicatorsOf(run)));
  }

  private Indicators indicatorsOf(Result run) {
    Indicators known = indicators.get(run);
    if (known == null) {
      known = Indicators.of(run.frontValues(), exact);
      indicators.put(run, known);
    }
    return known;
  }
}
