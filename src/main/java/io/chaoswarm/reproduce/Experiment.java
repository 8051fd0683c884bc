package io.chaoswarm.reproduce;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** One method on one problem, in each {@link Variant} that it has. Rows may share its runs. */
public final class Experiment {
  private final Map<Variant, Optimizer> variants = new EnumMap<>(Variant.class);

  /** The stop rule may depend on the problem, as a target does. */
  Experiment(Problem centred, Problem shifted, Algorithm algorithm, Function<Problem, Stop> rule) {
    Optimizer ours = Optimizer.of(centred).algorithm(algorithm).stop(rule.apply(centred));
    variants.put(Variant.OURS, ours);
    variants.put(
        Variant.SHIFTED, Optimizer.of(shifted).algorithm(algorithm).stop(rule.apply(shifted)));
    Map<String, Object> settings = algorithm.settings();
    if (settings.containsKey("printed")) {
      // The printed variant drops our settings, which were tuned for steps that the paper lacks.
      variants.put(
          Variant.PRINTED, ours.algorithm(Algorithm.named(algorithm.name()).with("printed", true)));
    }
    if (!settings.getOrDefault("map", "uniform").equals("uniform")) {
      variants.put(Variant.UNIFORM, ours.algorithm(algorithm.with("map", "uniform")));
    }
  }

  static Experiment of(Benchmark benchmark, Algorithm algorithm, Stop rule) {
    Problem problem = benchmark.problem();
    return new Experiment(problem, FixedShift.of(problem), algorithm, any -> rule);
  }

  /** The same with another swarm size than the method's own. */
  Experiment withParticles(int particles) {
    variants.replaceAll((variant, optimizer) -> optimizer.particles(particles));
    return this;
  }

  Set<Variant> variants() {
    return variants.keySet();
  }

  /** One run, on the calling thread: runs this small are quickest side by side. */
  public Result run(Variant variant, long seed) {
    return Objects.requireNonNull(variants.get(variant))
        .device(Device.java())
        .threads(1)
        .seed(seed)
        .run();
  }
}
