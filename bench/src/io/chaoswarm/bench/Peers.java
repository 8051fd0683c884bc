package io.chaoswarm.bench;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.uma.jmetal.algorithm.singleobjective.differentialevolution.DifferentialEvolution;
import org.uma.jmetal.algorithm.singleobjective.particleswarmoptimization.StandardPSO2007;
import org.uma.jmetal.algorithm.singleobjective.particleswarmoptimization.StandardPSO2011;
import org.uma.jmetal.operator.crossover.impl.DifferentialEvolutionCrossover;
import org.uma.jmetal.operator.selection.impl.DifferentialEvolutionSelection;
import org.uma.jmetal.problem.doubleproblem.DoubleProblem;
import org.uma.jmetal.problem.doubleproblem.impl.AbstractDoubleProblem;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.evaluator.SolutionListEvaluator;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** Other libraries' optimisers, which search a cube until their objective throws {@link Enough}. */
final class Peers {
  static final Map<String, Search> ALL = all();

  private static final int ENDLESS = Integer.MAX_VALUE;
  private static final int INFORMANTS = 3;

  /** The objective takes several points at once, where the library allows that. */
  @FunctionalInterface
  interface Search {
    void run(
        Function<List<double[]>, double[]> objective, int dimension, double halfWidth, long seed);
  }

  /** The budget is spent, or the last target is reached. */
  static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @FunctionalInterface
  private interface JMetalMaker {
    Runnable make(DoubleProblem problem, SolutionListEvaluator<DoubleSolution> evaluator);
  }

  private Peers() {}

  /** The sizes and settings are those of jMetal's own examples. */
  private static Map<String, Search> all() {
    Map<String, Search> all = new LinkedHashMap<>();
    all.put(
        "jMetal PSO 2007",
        jmetal(
            (problem, evaluator) ->
                new StandardPSO2007(problem, swarmSize(problem), ENDLESS, INFORMANTS, evaluator)));
    all.put(
        "jMetal PSO 2011",
        jmetal(
            (problem, evaluator) ->
                new StandardPSO2011(problem, swarmSize(problem), ENDLESS, INFORMANTS, evaluator)));
    all.put(
        "jMetal DE",
        jmetal(
            (problem, evaluator) ->
                new DifferentialEvolution(
                    problem,
                    ENDLESS,
                    100,
                    new DifferentialEvolutionCrossover(
                        0.5, 0.5, DifferentialEvolutionCrossover.DE_VARIANT.RAND_1_BIN),
                    new DifferentialEvolutionSelection(),
                    evaluator)));
    all.put("Commons Math CMA-ES", Peers::restartedCma);
    return all;
  }

  static void search(
      Search peer,
      Function<List<double[]>, double[]> objective,
      int dimension,
      double halfWidth,
      long seed) {
    try {
      peer.run(objective, dimension, halfWidth, seed);
    } catch (Enough done) {
      return;
    }
    throw new IllegalStateException("a peer ended before its budget");
  }

  private static int swarmSize(DoubleProblem problem) {
    return 10 + (int) (2 * Math.sqrt(problem.numberOfVariables()));
  }

  private static Search jmetal(JMetalMaker maker) {
    return (objective, dimension, halfWidth, seed) -> {
      JMetalRandom.getInstance().setSeed(seed);
      Adapter adapter = new Adapter(objective, dimension, halfWidth);
      maker.make(adapter, adapter).run();
    };
  }

  /** Active CMA-ES that doubles its population at each restart (Auger and Hansen 2005). */
  private static void restartedCma(
      Function<List<double[]>, double[]> objective, int dimension, double halfWidth, long seed) {
    RandomGenerator random = new Well19937c(seed);
    DoubleFunction<double[]> filled =
        value -> DoubleStream.generate(() -> value).limit(dimension).toArray();
    for (int population = 4 + (int) (3 * Math.log(dimension)); population > 0; population *= 2) {
      try {
        new CMAESOptimizer(ENDLESS, Double.NEGATIVE_INFINITY, true, 0, 0, random, false, null)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> objective.apply(List.of(x))[0]),
                GoalType.MINIMIZE,
                new InitialGuess(
                    DoubleStream.generate(() -> 0.8 * halfWidth * (2 * random.nextDouble() - 1))
                        .limit(dimension)
                        .toArray()),
                new SimpleBounds(filled.apply(-halfWidth), filled.apply(halfWidth)),
                new CMAESOptimizer.Sigma(filled.apply(0.4 * halfWidth)),
                new CMAESOptimizer.PopulationSize(population));
      } catch (MathIllegalStateException e) {
        System.err.println("CMA-ES starts again, since " + e.getMessage());
      }
    }
  }

  private static final class Adapter extends AbstractDoubleProblem
      implements SolutionListEvaluator<DoubleSolution> {
    private static final long serialVersionUID = 1;

    private final transient Function<List<double[]>, double[]> objective;

    Adapter(Function<List<double[]>, double[]> objective, int dimension, double halfWidth) {
      this.objective = objective;
      numberOfObjectives(1);
      variableBounds(
          Collections.nCopies(dimension, -halfWidth), Collections.nCopies(dimension, halfWidth));
    }

    @Override
    public DoubleSolution evaluate(DoubleSolution solution) {
      return evaluate(List.of(solution), this).get(0);
    }

    @Override
    public List<DoubleSolution> evaluate(
        List<DoubleSolution> solutions, org.uma.jmetal.problem.Problem<DoubleSolution> problem) {
      double[] values =
          objective.apply(
              solutions.stream()
                  .map(solution -> solution.variables().stream().mapToDouble(x -> x).toArray())
                  .toList());
      for (int i = 0; i < values.length; i++) {
        solutions.get(i).objectives()[0] = values[i];
      }
      return solutions;
    }

    @Override
    public void shutdown() {}
  }
}
