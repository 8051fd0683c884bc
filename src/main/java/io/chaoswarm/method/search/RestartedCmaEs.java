package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link CmaEs} that starts again whenever it has converged or stagnates. */
public final class RestartedCmaEs implements Search {
  /** How the population changes from one start to the next. */
  public enum Restarts {
    /**
     * After Hansen (2009). Most evaluations go to populations that double each time, which smooth
     * ripples over, and the rest to small ones with short steps.
     */
    BIPOP,
    /** It doubles each time (Auger and Hansen 2005). */
    IPOP,
    /** It keeps its size. */
    SAME
  }

  public static final double USUAL_SIGMA = 0.2;

  private static final double SMALL_SHARE = 0.25;
  private static final double FORGIVEN_SHARE = 0.3;
  private static final int FEWEST = 4;
  private static final int LARGEST = 4096;

  /** The matrices of more variables take gigabytes, and hours for each update. */
  private static final int MOST_VARIABLES = 10_000;

  private final Bounds box;
  private final int smallest;
  private final double sigma;
  private final Restarts restarts;

  /** Whether it is a method of its own, which begins at the best of the first population. */
  private final boolean alone;

  private MirroredBox space;
  private int large;
  private boolean small;

  /** How far the small populations are behind their share of the evaluations. */
  private double owed;

  private int starts;
  private @Nullable CmaEs distribution;
  private Stagnation stagnation = new Stagnation(0, 0);

  private RestartedCmaEs(Bounds box, int smallest, double sigma, Restarts restarts, boolean alone) {
    this.box = box;
    this.smallest = smallest;
    this.sigma = sigma;
    this.restarts = restarts;
    this.alone = alone;
    space = space();
  }

  /** As a method of its own. */
  public static RestartedCmaEs alone(Bounds box, int population, double sigma, Restarts restarts) {
    if (box.dimension() > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          "cmaes learns a full matrix, so it takes at most 10,000 variables; try auto or cso");
    }
    return new RestartedCmaEs(box, Math.max(FEWEST, population), sigma, restarts, true);
  }

  /** As one of several searches, for a run of so many particles. */
  public static RestartedCmaEs besideOthers(Bounds box, int particles) {
    int smallest =
        Math.max(particles / 4, usualPopulation(new MirroredBox(box, false).free.length));
    return new RestartedCmaEs(box, smallest, USUAL_SIGMA, Restarts.BIPOP, false);
  }

  /** Hansen's lambda. */
  public static int usualPopulation(int dimension) {
    return 4 + (int) (3 * StrictMath.log(dimension));
  }

  private MirroredBox space() {
    return new MirroredBox(box, starts % 2 == 1);
  }

  private CmaEs restart(Population swarm, RandomStream random) {
    starts++;
    space = space();
    small = restarts == Restarts.BIPOP && owed > 0 && starts > 2;
    if (!small) {
      large = Math.max(smallest, restarts == Restarts.SAME ? 0 : Math.min(2 * large, LARGEST));
    }
    int population = small ? smallest : large;
    int window = 10 + 30 * space.free.length / population;
    stagnation = new Stagnation(window, 300 + 9 * window);
    return new CmaEs(
        alone && starts == 1 ? space.point(swarm.bestPosition()) : space.random(random, 0.1),
        small ? sigma * StrictMath.pow(0.01, random.uniform()) : sigma,
        population,
        space.finest());
  }

  @Override
  public void step(Population swarm, Iteration now) {
    CmaEs current = distribution == null ? restart(swarm, now.random()) : distribution;
    double[][] normals = new double[current.population][];
    double[][] steps = new double[current.population][];
    for (int i = 0; i < steps.length; i++) {
      normals[i] = now.random().normals(space.free.length);
      steps[i] = current.step(normals[i]);
    }
    List<Score> scores =
        new Batches(swarm).evaluate(steps.length, i -> space.position(current.point(steps[i])));
    owed += steps.length * (small ? SMALL_SHARE - 1 : SMALL_SHARE);
    int[] ranked =
        EpsilonConstraint.ranked(scores, EpsilonConstraint.keptBy(FORGIVEN_SHARE, scores));
    boolean ended =
        !current.learn(normals, steps, ranked)
            || stagnation.reached(
                scores.get(Score.best(scores)),
                scores.get(ranked[ranked.length / 4]),
                swarm.bestScore());
    distribution = ended ? null : current;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    large = state.count("large", large);
    small = state.flag("small", small);
    owed = state.number("owed", owed);
    state.part("stagnation", stagnation);
    space = space();
    if (state.flag("running", distribution != null)) {
      if (distribution == null) {
        distribution =
            new CmaEs(new double[space.free.length], 0, small ? smallest : large, space.finest());
      }
      state.part("distribution", distribution);
    }
  }
}
