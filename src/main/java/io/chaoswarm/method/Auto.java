package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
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
import io.chaoswarm.method.search.Portfolio;
import io.chaoswarm.method.search.RestartedCmaEs;
import io.chaoswarm.method.search.Search;
import io.chaoswarm.problem.Bounds;
import java.util.List;
import java.util.Locale;

/**
 * The default for one objective: a portfolio of coordinate search, L-BFGS and cooperative
 * coevolution with, in a few variables, CMA-ES and JADE, and in many, the competitive swarm.
 */
final class Auto implements Strategy.Settling {
  /** Past this, a covariance matrix takes too long to learn. */
  private static final int MOST_FOR_COVARIANCE = 150;

  /** A larger swarm pays only late, when the other stages have taken over. */
  private static final int MOST_PARTICLES = 500;

  // The settings' keys, which are also the stages' names in a result.
  private static final String CMA_ES = "covariance";
  private static final String CSO = "competition";
  private static final String JADE = "differences";
  private static final String COORDINATES = "coordinates";
  private static final String LBFGS = "descent";

  private static final String COEVOLUTION = "groups";

  private static final Setting<Boolean> USES_CMA_ES =
      Setting.flag(CMA_ES, true, "CMA-ES with restarts, up to 150 variables");
  private static final Setting<Boolean> USES_CSO =
      Setting.flag(CSO, true, "the competitive swarm (CSO), above that");
  private static final Setting<Boolean> USES_JADE =
      Setting.flag(JADE, true, "differential evolution (JADE)");
  private static final Setting<Boolean> USES_COORDINATES =
      Setting.flag(COORDINATES, true, "coordinate search");
  private static final Setting<Boolean> USES_LBFGS =
      Setting.flag(LBFGS, true, "quasi-Newton descent (L-BFGS), without constraints");
  private static final Setting<Boolean> USES_COEVOLUTION =
      Setting.flag(
          COEVOLUTION,
          true,
          "a CMA-ES for each group of interacting variables, without constraints");

  static final Algorithm ALGORITHM =
      Algorithm.builder("auto", Auto::new)
          .summary("a portfolio of CMA-ES, JADE, L-BFGS, coordinate search, coevolution and CSO")
          .settings(
              USES_CMA_ES, USES_CSO, USES_JADE, USES_COORDINATES, USES_LBFGS, USES_COEVOLUTION)
          .particles((settings, dimension) -> usualParticles(dimension))
          .withoutPersonalBests()
          .exchanges(16)
          .build();

  private final long dimension;
  private final Portfolio portfolio;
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
    int batch = large ? Math.max(1, setup.particles() / 2) : 1;
    portfolio = new Portfolio(n, batch);
    // A checkpoint names the search that found the best point by its place in this order.
    if (movable && settings.get(USES_COORDINATES)) {
      portfolio.add(COORDINATES, "coordinate search", new CoordinateSearch(box), 1, 1);
    }
    if (smooth && settings.get(USES_LBFGS)) {
      portfolio.add(LBFGS, "L-BFGS", new Lbfgs(box, large), large ? 0.3 : 2, 2.0 * n);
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
      Search coevolution = new CooperativeCoevolution(box, batch, !large);
      portfolio.add(COEVOLUTION, "cooperative coevolution", coevolution, large ? 1 : 20, 0);
    }
  }

  private static int usualParticles(int dimension) {
    return dimension > MOST_FOR_COVARIANCE
        ? Math.min(MOST_PARTICLES, CompetitiveSwarm.usualParticles(dimension))
        : 64;
  }

  @Override
  public void step(Population swarm, Iteration now) {
    portfolio.step(swarm, now);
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
        : String.format(Locale.ROOT, "at most %,d evaluations without a budget", mostEvaluations());
  }

  private boolean stagnates(Population swarm) {
    long patience = Math.max(gainedAt, Math.min(10_000 * dimension, 200_000));
    return swarm.evaluations() >= gainedAt + patience;
  }

  private long mostEvaluations() {
    return Math.min(1_000_000 + 4000 * dimension, 10_000_000);
  }

  @Override
  public List<Stage> stages() {
    return portfolio.stages();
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
  }
}
