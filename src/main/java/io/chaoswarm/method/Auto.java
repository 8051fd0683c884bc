package io.chaoswarm.method;

import static io.chaoswarm.method.AutoStages.MOST_FOR_COVARIANCE;
import static io.chaoswarm.method.AutoStages.USUAL_PARTICLES;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.method.search.Gains;
import io.chaoswarm.method.search.Portfolio;
import io.chaoswarm.method.search.Search;
import io.chaoswarm.method.search.TrustRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The default for one objective: a {@link Portfolio} of {@link AutoStages}, and the rule by which
 * it ends.
 */
final class Auto implements Strategy.Settling {

  /** A model's time grows with the cube of the variables, and its lead with many is slight. */
  private static final int MOST_FOR_MODEL = 40;

  /** A model has at most so many evaluations a variable, and so many in all. */
  private static final int MODELLED = 100;

  private static final int MOST_MODELLED = 1500;

  /** The evaluations for each variable, and in all, that a run waits at least for its next gain. */
  private static final long WAIT_FOR_EACH = 20_000;

  private static final long USUAL_WAIT = 200_000;

  /**
   * A gain by basin hopping after more than a few starts shows many minima. A descent takes about n
   * squared evaluations, and the run then waits for so many descents, up to a limit.
   */
  private static final long HOPS = 1000;

  private static final long LONGEST_WAIT = 3_000_000;
  private static final int FEW_STARTS = 4;

  static final Algorithm ALGORITHM =
      Algorithm.builder("auto", Auto::new)
          .summary("a portfolio of CMA-ES, JADE, L-BFGS, coordinate search and coevolution")
          .settings(AutoStages.SWITCHES.values().toArray(Setting<?>[]::new))
          .particles((settings, dimension) -> AutoStages.usualParticles(dimension))
          .sizing(Auto::particles)
          .withoutPersonalBests()
          .exchanges(16)
          .build();

  private final long dimension;
  private final Portfolio portfolio;
  private final boolean noisy;

  /** What goes first on a small budget, and the evaluations that it has had. */
  private final @Nullable TrustRegion model;

  private final long modelLimit;
  private long modelled;
  private long gainedAt;
  private boolean gainedByRestarts;
  private Score lastClearGain = Score.NONE;

  private Auto(Setup setup) {
    dimension = setup.bounds().dimension();
    portfolio = AutoStages.portfolio(setup);
    model = modelSuits(setup, setup.settings(), setup.particles()) ? new TrustRegion(setup) : null;
    modelLimit = modelLimit(setup);
    noisy = AutoStages.handlesNoise(setup);
  }

  /**
   * Beyond the most that a model can use, each further evaluation of the budget takes one from it,
   * so no budget is a cliff.
   */
  private static long modelLimit(Job job) {
    long most = Math.min((long) MODELLED * job.bounds().dimension(), MOST_MODELLED);
    return Math.min(most, 2 * most - job.budget());
  }

  /**
   * It tries a swarm's worth of points at a time, which must leave it some steps. With a limit of 0
   * it takes none, but an earlier release's checkpoint has its state.
   */
  private static boolean modelSuits(Job job, Settings settings, int particles) {
    int n = job.bounds().dimension();
    return AutoStages.isOn(AutoStages.MODEL, settings)
        && !job.constrained()
        && !job.noisy()
        && n <= MOST_FOR_MODEL
        && modelLimit(job) >= 0
        && particles <= job.budget() / 3
        && Search.canMove(job.bounds());
  }

  private static int particles(Job job, Settings settings, int usual, int workers) {
    if (modelSuits(job, settings, workers) && modelLimit(job) > 0) {
      return workers;
    } else if (workers <= 4) {
      return (int) Math.min(usual, Math.max(8, job.budget() / 10));
    }
    boolean large = job.bounds().dimension() > MOST_FOR_COVARIANCE;
    return large
        ? 2 * Job.Sizing.forWorkers(usual / 2, workers)
        : Job.Sizing.forWorkers(USUAL_PARTICLES + 1, workers);
  }

  @Override
  public void start(Population swarm, Iteration now) {
    if (model == null || modelLimit == 0) {
      swarm.scatter();
    } else {
      model.start(swarm, now);
      modelled = swarm.evaluations();
    }
  }

  @Override
  public void step(Population swarm, Iteration now) {
    if (model == null || modelled == 0) {
      portfolio.step(swarm, now);
    } else if (modelled < modelLimit) {
      model.step(swarm, now);
      modelled = swarm.evaluations();
    } else {
      Population larger =
          swarm.subpopulation("portfolio", Math.max(swarm.size(), USUAL_PARTICLES / 4));
      if (swarm.evaluations() == modelled) {
        larger.scatter();
      }
      portfolio.step(larger, now);
    }
    if (Gains.clear(swarm.bestScore(), lastClearGain)) {
      lastClearGain = swarm.bestScore();
      gainedAt = swarm.evaluations();
      gainedByRestarts |=
          portfolio.stages().stream()
              .anyMatch(
                  stage ->
                      stage.name().equals(AutoStages.DESCENT)
                          && stage.foundBest()
                          && stage.starts() > FEW_STARTS);
    }
  }

  /**
   * When the second half of the run has gained nothing, or at a limit that grows with the
   * dimension.
   */
  @Override
  public boolean settled(Population swarm) {
    return stagnates(swarm) || swarm.evaluations() >= mostEvaluations();
  }

  @Override
  public boolean gaveUp(Population swarm) {
    return !stagnates(swarm);
  }

  @Override
  public String whySettled(Population swarm) {
    return stagnates(swarm)
        ? String.format(
            Locale.ROOT,
            "no significant improvement in the last %,d evaluations",
            swarm.evaluations() - gainedAt)
        : String.format(Locale.ROOT, "about %,d evaluations without a budget", mostEvaluations());
  }

  private boolean stagnates(Population swarm) {
    long patience =
        Math.max(
            gainedAt, Math.max(Math.min(WAIT_FOR_EACH * dimension, USUAL_WAIT), hoppingWait()));
    return !noisy && swarm.evaluations() >= gainedAt + patience;
  }

  private long hoppingWait() {
    return gainedByRestarts ? Math.min(HOPS * dimension * dimension, LONGEST_WAIT) : 0;
  }

  private long mostEvaluations() {
    return noisy
        ? Math.max(10_000, 2000 * dimension)
        : Math.min(1_000_000 + 4000 * dimension + hoppingWait(), 10_000_000);
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>(portfolio.stages());
    if (model != null && modelled > 0) {
      stages.add(
          0,
          new Stage(
              AutoStages.MODEL,
              "trust region",
              modelled,
              model.starts(),
              stages.stream().noneMatch(Stage::foundBest)));
    }
    return stages;
  }

  @Override
  public Optional<double[]> recommendation() {
    return portfolio.recommendation();
  }

  @Override
  public List<List<Integer>> groups() {
    return portfolio.groups();
  }

  @Override
  public void state(State state) {
    gainedAt = state.count("gained at", gainedAt);
    lastClearGain = state.score("last clear gain", lastClearGain);
    gainedByRestarts =
        state.has("gained by restarts") && state.flag("gained by restarts", gainedByRestarts);
    portfolio.state(state);
    if (model != null) {
      modelled = state.count("modelled", modelled);
      state.part(AutoStages.MODEL, model);
    }
  }
}
