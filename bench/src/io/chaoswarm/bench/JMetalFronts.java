package io.chaoswarm.bench;

import io.chaoswarm.pareto.Indicators;
import java.util.List;
import java.util.Locale;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAIIBuilder;
import org.uma.jmetal.algorithm.multiobjective.smpso.SMPSO;
import org.uma.jmetal.algorithm.multiobjective.smpso.SMPSOBuilder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.problem.doubleproblem.DoubleProblem;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT1;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.archive.impl.CrowdingDistanceArchive;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** jMetal's SMPSO and NSGA-II with the settings of its own examples, on its own problems. */
final class JMetalFronts {
  private static final int FRONT = 100;
  private static final double INDEX = 20;

  private JMetalFronts() {}

  /** Times SMPSO on ZDT1. Arguments: PARTICLES DIMENSION ITERATIONS. */
  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 0),
        size -> {
          long start = System.nanoTime();
          double[][] front =
              smpso(new ZDT1(size.dimension()), size.particles(), size.iterations() + 1, 1);
          return new Timing(
              Timing.secondsSince(start),
              size.particles() * (size.iterations() + 1L),
              Indicators.hypervolume(front, 1.1, 1.1));
        });
  }

  static DoubleProblem problem(String name) {
    String type =
        "org.uma.jmetal.problem.multiobjective."
            + name.replaceAll("\\d", "")
            + "."
            + name.toUpperCase(Locale.ROOT);
    try {
      return Class.forName(type).asSubclass(DoubleProblem.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** It counts the first swarm as an iteration. */
  static double[][] smpso(DoubleProblem problem, int particles, int iterations, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    SMPSO smpso =
        new SMPSOBuilder(problem, new CrowdingDistanceArchive<>(FRONT))
            .setMutation(mutation(problem))
            .setSwarmSize(particles)
            .setMaxIterations(iterations)
            .build();
    smpso.run();
    return values(smpso.result());
  }

  static double[][] nsga2(DoubleProblem problem, int evaluations, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    NSGAII<DoubleSolution> nsga2 =
        new NSGAIIBuilder<>(problem, new SBXCrossover(0.9, INDEX), mutation(problem), FRONT)
            .setMaxEvaluations(evaluations)
            .build();
    nsga2.run();
    return values(nsga2.result());
  }

  private static PolynomialMutation mutation(DoubleProblem problem) {
    return new PolynomialMutation(1.0 / problem.numberOfVariables(), INDEX);
  }

  private static double[][] values(List<DoubleSolution> front) {
    return front.stream().map(DoubleSolution::objectives).toArray(double[][]::new);
  }
}
