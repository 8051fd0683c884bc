package io.chaoswarm.method;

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
import io.chaoswarm.method.search.CompetitiveSwarm;
import io.chaoswarm.method.search.CooperativeCoevolution;
import io.chaoswarm.method.search.CoordinateSearch;
import io.chaoswarm.method.search.Gains;
import io.chaoswarm.method.search.Jade;
import io.chaoswarm.method.search.Lbfgs;
import io.chaoswarm.method.search.NelderMead;
import io.chaoswarm.method.search.NoisyCmaEs;
import io.chaoswarm.method.search.Portfolio;
import io.chaoswarm.method.search.RestartedCmaEs;
import io.chaoswarm.method.search.RestartedSqp;
import io.chaoswarm.method.search.Search;
import io.chaoswarm.method.search.TrustRegion;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The default for one objective: a portfolio of coordinate search, L-BFGS and cooperative
 * coevolution with, in a few variables, CMA-ES and JADE, and in many, the competitive swarm.
 */
final class Auto implements Strategy.Settling {
  /** Past this, a covariance matrix takes too long to learn. */
  private static final int MOST_FOR_COVARIANCE = 150;

  /** A larger swarm pays only late, when the other stages have taken over. */
  private static final int MOST_PARTICLES = 500;

  private static final int USUAL_PARTICLES = 64;

  /** A model's time grows with the cube of the variables, and its lead with many is slight. */
  private static final int MOST_FOR_MODEL = 40;

  /** A model has at most so many evaluations a variable, and so many in all. */
  private static final int MODELLED = 100;

  private static final int MOST_MODELLED = 1500;

  /** Up to so many evaluations a variable the portfolio would not catch up with a model's start. */
  private static final int SMALL_BUDGET = 200;

  private static final int MOST_FOR_NOISE = 1000;

  /** In more variables a simplex collapses before it gets far. */
  private static final int MOST_FOR_SIMPLEX = 8;

  // The settings' keys, which are also the stages' names in a result.
  private static final String CMA_ES = "covariance";
  private static final String CSO = "competition";
  private static final String JADE = "differences";
  private static final String COORDINATES = "coordinates";
  private static final String LBFGS = "descent";

  private static final String COEVOLUTION = "groups";
  private static final String MODEL = "model";
  private static final String SIMPLEX = "simplex";

  private static final Setting<Boolean> USES_CMA_ES =
      Setting.flag(CMA_ES, true, "CMA-ES with restarts, up to 150 variables");
  private static final Setting<Boolean> USES_CSO =
      Setting.flag(CSO, true, "the competitive swarm (CSO), above that");
  private static final Setting<Boolean> USES_JADE =
      Setting.flag(JADE, true, "differential evolution (JADE)");
  private static final Setting<Boolean> USES_COORDINATES =
      Setting.flag(COORDINATES, true, "coordinate search");
  private static final Setting<Boolean> USES_LBFGS =
      Setting.flag(LBFGS, true, "quasi-Newton descent: L-BFGS, or with constraints SQP");
  private static final Setting<Boolean> USES_MODEL =
      Setting.flag(MODEL, true, "a quadratic model in a trust region, for a small budget");
  private static final Setting<Boolean> USES_SIMPLEX =
      Setting.flag(SIMPLEX, true, "Nelder-Mead from the best point, up to 8 variables");
  private static final Setting<Boolean> USES_COEVOLUTION =
      Setting.flag(
          COEVOLUTION,
          true,
          "a CMA-ES for each group of interacting variables, without constraints");

  static final Algorithm ALGORITHM =
      Algorithm.builder("auto", Auto::new)
          .summary("a portfolio of CMA-ES, JADE, L-BFGS, coordinate search, coevolution and CSO")
          .settings(
              USES_CMA_ES,
              USES_CSO,
              USES_JADE,
              USES_COORDINATES,
              USES_LBFGS,
              USES_COEVOLUTION,
              USES_MODEL,
              USES_SIMPLEX)
          .particles((settings, dimension) -> usualParticles(dimension))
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
  private Score lastClearGain = Score.NONE;

  private Auto(Setup setup) {
    Settings settings = setup.settings();
    Bounds box = setup.bounds();
    int n = box.dimension();
    dimension = n;
    boolean large = n > MOST_FOR_COVARIANCE;
    boolean movable = Search.canMove(box);
    boolean smooth = movable && !setup.constrained();
    // A swarm larger than the usual one stands for workers, whom only full rounds keep busy.
    int batch =
        large
            ? Math.max(1, setup.particles() / 2)
            : setup.particles() > USUAL_PARTICLES ? setup.particles() : 1;
    portfolio = new Portfolio(n, batch);
    model = modelSuits(setup, settings, setup.particles()) ? new TrustRegion(setup) : null;
    modelLimit = modelLimit(n);
    noisy = setup.noisy() && movable && n <= MOST_FOR_NOISE;
    if (noisy) {
      portfolio.add(CMA_ES, "CMA-ES with noise handling", new NoisyCmaEs(box, batch), 1, 0);
      return;
    }
    // A checkpoint names the search that found the best point by its place in this order.
    if (movable && settings.get(USES_COORDINATES)) {
      portfolio.add(COORDINATES, "coordinate search", new CoordinateSearch(box), 1, 1);
    }
    if (smooth && settings.get(USES_LBFGS)) {
      portfolio.add(LBFGS, "L-BFGS", new Lbfgs(box, large), large ? 0.3 : 2, 2.0 * n);
    }
    if (movable && setup.constrained() && settings.get(USES_LBFGS)) {
      // No population gets far on a small budget, unless steps leave the descent without slopes.
      boolean leads = !large && !setup.discrete() && setup.budget() <= (long) SMALL_BUDGET * n;
      portfolio.add(LBFGS, "SQP", new RestartedSqp(box), leads ? 100 : large ? 10 : 3, 0);
    }
    if (movable && !large && settings.get(USES_CMA_ES)) {
      portfolio.add(CMA_ES, "CMA-ES", RestartedCmaEs.besideOthers(box, setup.particles()), 10, 0);
    }
    if (large && settings.get(USES_CSO)) {
      double phi = CompetitiveSwarm.usualPhi(setup.particles());
      portfolio.add(CSO, "CSO", new CompetitiveSwarm(phi), 3, 0);
    }
    boolean rugged = setup.constrained() || setup.discrete();
    boolean grouped = smooth && settings.get(USES_COEVOLUTION);
    if ((portfolio.isEmpty() && !(grouped && large))
        || ((rugged || !large) && settings.get(USES_JADE))) {
      portfolio.add(JADE, "JADE", Jade.besideOthers(n), rugged ? 10 : 2, 0);
    }
    if (grouped) {
      Search coevolution = new CooperativeCoevolution(box, large ? batch : 1, !large);
      portfolio.add(COEVOLUTION, "cooperative coevolution", coevolution, large ? 1 : 20, 0);
    }
    if (smooth && n <= MOST_FOR_SIMPLEX && settings.get(USES_SIMPLEX)) {
      portfolio.add(SIMPLEX, "Nelder-Mead", new NelderMead(setup), 1, 200.0 * n);
    }
  }

  private static int usualParticles(int dimension) {
    return dimension > MOST_FOR_COVARIANCE
        ? Math.min(MOST_PARTICLES, CompetitiveSwarm.usualParticles(dimension))
        : USUAL_PARTICLES;
  }

  private static long modelLimit(int dimension) {
    return Math.min((long) MODELLED * dimension, MOST_MODELLED);
  }

  /** It tries a swarm's worth of points at a time, which must leave it some steps. */
  private static boolean modelSuits(Job job, Settings settings, int particles) {
    int n = job.bounds().dimension();
    return settings.get(USES_MODEL)
        && !job.constrained()
        && !job.noisy()
        && n <= MOST_FOR_MODEL
        && job.budget() <= SMALL_BUDGET * modelLimit(n) / MODELLED
        && particles <= job.budget() / 3
        && Search.canMove(job.bounds());
  }

  private static int particles(Job job, Settings settings, int usual, int workers) {
    if (modelSuits(job, settings, workers)) {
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
    if (model == null) {
      swarm.scatter();
    } else {
      model.start(swarm, now);
      modelled = swarm.evaluations();
    }
  }

  @Override
  public void step(Population swarm, Iteration now) {
    if (model == null) {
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
    if (Gains.beyond(1e-6, swarm.bestScore(), lastClearGain)) {
      lastClearGain = swarm.bestScore();
      gainedAt = swarm.evaluations();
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
    long patience = Math.max(gainedAt, Math.min(20_000 * dimension, 200_000));
    return !noisy && swarm.evaluations() >= gainedAt + patience;
  }

  private long mostEvaluations() {
    return noisy
        ? Math.max(10_000, 2000 * dimension)
        : Math.min(1_000_000 + 4000 * dimension, 10_000_000);
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>(portfolio.stages());
    if (model != null) {
      stages.add(
          0,
          new Stage(
              MODEL,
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
    portfolio.state(state);
    if (model != null) {
      modelled = state.count("modelled", modelled);
      state.part(MODEL, model);
    }
  }
}
