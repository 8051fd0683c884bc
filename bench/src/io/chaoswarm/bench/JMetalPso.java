package io.chaoswarm.bench;

import org.uma.jmetal.algorithm.singleobjective.particleswarmoptimization.StandardPSO2007;
import org.uma.jmetal.problem.singleobjective.Rastrigin;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** jMetal's standard PSO on its own Rastrigin. Arguments: PARTICLES DIMENSION ITERATIONS. */
final class JMetalPso {
  private static final int INFORMANTS = 3;

  private JMetalPso() {}

  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 0),
        size -> {
          JMetalRandom.getInstance().setSeed(1);
          long start = System.nanoTime();
          // It counts the first swarm as an iteration.
          StandardPSO2007 pso =
              new StandardPSO2007(
                  new Rastrigin(size.dimension()),
                  size.particles(),
                  size.iterations() + 1,
                  INFORMANTS,
                  new SequentialSolutionListEvaluator<>());
          pso.run();
          return new Timing(
              Timing.secondsSince(start),
              size.particles() * (size.iterations() + 1L),
              pso.result().objectives()[0]);
        });
  }
}
