package io.chaoswarm.testing;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.java.JavaBackend;
import io.chaoswarm.engine.java.Vectors;
import io.chaoswarm.engine.opencl.OpenClBackend;
import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Every way that the engine can run. */
public enum Engine {
  PLAIN_JAVA,
  VECTOR_JAVA,
  OPENCL,
  OPENCL_NARROW,
  OPENCL_GPU_SHAPE,
  /** Few parts, so that even short loops take several rounds. */
  OPENCL_SPLIT;

  public Backend open(Model model, Demand demand, long seed, Workers workers) {
    if (this == PLAIN_JAVA || this == VECTOR_JAVA) {
      return JavaBackend.open(
          model, demand, seed, workers, this == PLAIN_JAVA ? Vectors.NEVER : Vectors.ALWAYS);
    }
    return OpenClBackend.open(model, demand, seed, workers, Needs.openCl(), shape(model));
  }

  public WorkShape shape(Model model) {
    return switch (this) {
      case OPENCL_NARROW -> new WorkShape(2, 2, 1, false);
      case OPENCL_GPU_SHAPE -> WorkShape.of(WorkShape.Kind.GPU, Needs.openCl(), model, false);
      case OPENCL_SPLIT -> new WorkShape(1, 1, 4, false);
      default -> WorkShape.of(Needs.openCl(), model, Integer.MAX_VALUE, false);
    };
  }

  public List<Solution> evaluate(Problem problem, List<double[]> points) {
    Workers workers = new Workers(2);
    try (Swarm swarm =
        new Swarm(
            problem.model(),
            points.size(),
            open(problem.model(), Demand.of(points.size(), 0), 0, workers),
            workers)) {
      return swarm.evaluate(points);
    }
  }

  /** Every number of a swarm after a search whose last batch is cut short. */
  public double[] state(
      Problem problem, Algorithm algorithm, int particles, int iterations, int threads) {
    return state(this::open, problem, algorithm, particles, iterations, threads);
  }

  /** Opens a back end. */
  public interface Opener {
    Backend open(Model model, Demand demand, long seed, Workers workers);
  }

  /** This engine on a device whose allocations hold only so many doubles. */
  public Opener withAllocations(long numbers) {
    return (model, demand, seed, workers) ->
        OpenClBackend.open(
            model,
            demand,
            seed,
            workers,
            Needs.openCl().limited(numbers * Double.BYTES),
            shape(model));
  }

  public static double[] state(
      Opener opener,
      Problem problem,
      Algorithm algorithm,
      int particles,
      int iterations,
      int threads) {
    Workers workers = new Workers(threads);
    Demand demand =
        algorithm
            .method()
            .sizing()
            .demand(algorithm.checkedSettings(problem.bounds().dimension()), particles);
    Backend backend = opener.open(problem.model(), demand, 42, workers);
    try (Swarm swarm = new Swarm(problem.model(), particles, backend, workers)) {
      swarm.limit(
          demand.firstEvaluations() + demand.evaluations() * iterations - particles / 3,
          () -> false);
      Method.Search search =
          algorithm
              .method()
              .starter()
              .search(
                  swarm,
                  algorithm.checkedSettings(problem.bounds().dimension()),
                  new Method.Plan(42, iterations));
      search.begin();
      LongStream.range(0, iterations).forEach(search::step);
      DoubleStream.Builder numbers = DoubleStream.builder();
      if (problem.model().columns().objectives() == 1) {
        Arrays.stream(backend.readLeader()).forEach(numbers);
      } else {
        swarm
            .keeper()
            .front()
            .forEach(
                point ->
                    DoubleStream.concat(
                            Arrays.stream(point.values()), Arrays.stream(point.position()))
                        .forEach(numbers));
      }
      IntStream.range(0, demand.rivals())
          .mapToObj(rival -> backend.roster().read(rival))
          .flatMapToDouble(Arrays::stream)
          .forEach(numbers);
      // With a roster, the positions are only room to evaluate in.
      for (Field field :
          demand.rivals() > 0
              ? List.<Field>of()
              : List.of(Field.POSITION, Field.VELOCITY, Field.BEST_POSITION, Field.BEST_SCORES)) {
        IntStream.range(0, particles)
            .mapToObj(backend.read(field))
            .flatMapToDouble(Arrays::stream)
            .forEach(numbers);
      }
      return numbers.build().toArray();
    }
  }
}
