package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * {@link CmaEs} that starts again whenever it has converged or stagnates. It does so as published,
 * or by racing: larger populations come sooner, and every other one starts at the best point.
 */
public final class RestartedCmaEs implements AskTellSearch {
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

  /**
   * More for the small populations helps on functions without a global trend, and costs on those
   * with one.
   */
  private static final double SMALL_SHARE = 0.05;

  private static final int FEWEST = 4;
  private static final int LARGEST = 4096;

  /** What multiplies sigma in a racing restart at the best point. */
  private static final double NEAR_SIGMA = 0.5;

  private static final double RACING_GROWTH = 2.5;

  /** The evaluations per variable granted to a run when it is handed over for polishing. */
  private static final int POLISH = 200;

  /** The matrices of more variables take gigabytes, and hours for each update. */
  private static final int MOST_VARIABLES = 10_000;

  private final Bounds box;
  private final int smallest;
  private final double sigma;
  private final Restarts restarts;

  private final boolean published;

  private int large;
  private boolean small;

  /** How far the small populations are behind their share of the evaluations. */
  private double smallDeficit;

  private int starts;
  private @Nullable CmaRun current;

  /**
   * A leading run with little left to gain, and its start's number. It is polished out of the small
   * populations' share of the evaluations.
   */
  private @Nullable CmaRun polishing;

  private int polishingStart;

  /** Whether the latest large population began at the best point. */
  private boolean atBest;

  /** The best value of the starts before the current one. */
  private double earlier = Double.NaN;

  private RestartedCmaEs(
      Bounds box, int smallest, double sigma, Restarts restarts, boolean published) {
    this.box = box;
    this.smallest = smallest;
    this.sigma = sigma;
    this.restarts = restarts;
    this.published = published;
  }

  /**
   * The published restart strategies. The first run starts at the initial population's best point.
   */
  public static RestartedCmaEs published(
      Bounds box, int population, double sigma, Restarts restarts) {
    if (box.dimension() > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          "cmaes learns a full matrix, so it takes at most 10,000 variables; try auto or cso");
    }
    return new RestartedCmaEs(box, Math.max(FEWEST, population), sigma, restarts, true);
  }

  /** The racing variant, with its smallest population sized for a swarm of {@code particles}. */
  public static RestartedCmaEs racing(Bounds box, int particles) {
    int smallest =
        Math.max(particles / 4, usualPopulation(new MirroredBox(box, false).free.length));
    return new RestartedCmaEs(box, smallest, USUAL_SIGMA, Restarts.BIPOP, false);
  }

  /** Hansen's lambda. */
  public static int usualPopulation(int dimension) {
    return 4 + (int) (3 * StrictMath.log(dimension));
  }

  private MirroredBox space(int start) {
    return new MirroredBox(box, start % 2 == 1);
  }

  private CmaRun restart(Population swarm, RandomStream random) {
    starts++;
    MirroredBox space = space(starts);
    small = restarts == Restarts.BIPOP && smallDeficit > 0 && starts > 2 && polishing == null;
    if (small) {
      double[] mean = space.random(random, 0.1);
      return new CmaRun(space, mean, sigma * StrictMath.pow(0.01, random.uniform()), smallest);
    }
    int grown = Math.min((int) ((published ? 2 : RACING_GROWTH) * large), LARGEST);
    large = Math.max(smallest, restarts == Restarts.SAME ? 0 : grown);
    atBest = published ? starts == 1 : starts > 1 && !atBest;
    return new CmaRun(
        space,
        atBest ? space.point(swarm.bestPosition()) : space.random(random, 0.1),
        !published && atBest ? NEAR_SIGMA * sigma : sigma,
        large);
  }

  private int population() {
    return small ? smallest : large;
  }

  @Override
  public void ask(Round round) {
    CmaRun polished = polishing;
    if (polished != null && smallDeficit > 0) {
      smallDeficit += round.filling(smallest) * (SMALL_SHARE - 1);
      polished.ask(
          round, round.filling(smallest), () -> polishing = polished.ended ? null : polished);
      return;
    }
    CmaRun run = current == null ? restart(round.swarm, round.random) : current;
    current = run;
    int count = round.filling(population());
    smallDeficit += count * (small ? SMALL_SHARE - 1 : SMALL_SHARE);
    run.ask(round, count, () -> judge(run, round.swarm.bestScore()));
  }

  /**
   * Cuts a large population's run short: its last digits cost most of its evaluations and say
   * nothing about other minima. A run that cannot catch the leader ends. When racing, one that can
   * is polished by a small population, at the price of stalling more often on a sharp ridge.
   */
  private void judge(CmaRun run, Score leader) {
    if (population() > smallest && !run.ended && run.decided(earlier)) {
      if (!run.canReach(leader)) {
        run.ended = true;
      } else if (!published) {
        polishing = run;
        polishingStart = starts;
        run.resize(smallest);
        smallDeficit = Math.max(smallDeficit, (double) POLISH * box.dimension());
      }
    }
    if (run.ended || run.equals(polishing)) {

      current = null;
      earlier = earlier < run.value ? earlier : run.value;
    }
  }

  @Override
  public boolean fills() {
    return true;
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
    smallDeficit = state.number("owed", smallDeficit);
    current = state.flag("running", current != null) ? orBlank(current, starts) : null;
    if (current != null) {
      current.state(state);
    }
    if (state.has("polishing")) {
      atBest = state.flag("at best", atBest);
      earlier = state.number("earlier", earlier);
      polishingStart = state.count("polishing start", polishingStart);
      polishing =
          state.flag("polishing", polishing != null) ? orBlank(polishing, polishingStart) : null;
    }
    if (polishing != null) {
      state.part("polished", polishing);
    }
  }

  /** The given run, or if it is null a blank one to load a checkpoint into. */
  private CmaRun orBlank(@Nullable CmaRun run, int start) {
    MirroredBox space = space(start);
    return run == null ? new CmaRun(space, new double[space.free.length], 0, smallest) : run;
  }
}
