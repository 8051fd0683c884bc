package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.method.search.CompetitiveSwarm;
import io.chaoswarm.method.search.CoordinateSearch;
import io.chaoswarm.method.search.Gains;
import io.chaoswarm.method.search.Jade;
import io.chaoswarm.method.search.Lbfgs;
import io.chaoswarm.method.search.RestartedCmaEs;
import io.chaoswarm.method.search.Search;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The default for one objective: a portfolio of CMA-ES, JADE, L-BFGS, coordinate search and the
 * competitive swarm. They take turns, each with a share of the evaluations that grows while it
 * improves the best point. No share depends on the budget, so a longer run continues a shorter one.
 */
final class Auto implements Strategy.Settling {
  /** Past this, a covariance matrix takes too long to learn. */
  private static final int MOST_FOR_COVARIANCE = 150;

  /** What multiplies the weight of a stage that has lately improved the best point. */
  private static final double BOOST = 5;

  /** A gain stays recent for 20 evaluations a variable, and this share of those before it. */
  private static final double MEMORY = 0.2;

  // The settings' keys, which are also the stages' names in a result.
  private static final String CMA_ES = "covariance";
  private static final String CSO = "competition";
  private static final String JADE = "differences";
  private static final String COORDINATES = "coordinates";
  private static final String LBFGS = "descent";

  private static final Map<String, String> METHODS =
      Map.of(
          CMA_ES,
          "CMA-ES",
          CSO,
          "CSO",
          JADE,
          "JADE",
          COORDINATES,
          "coordinate search",
          LBFGS,
          "L-BFGS");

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

  static final Algorithm ALGORITHM =
      Algorithm.builder("auto", Auto::new)
          .summary("a portfolio of CMA-ES, JADE, L-BFGS, coordinate search and CSO")
          .settings(USES_CMA_ES, USES_CSO, USES_JADE, USES_COORDINATES, USES_LBFGS)
          .particles(
              (settings, dimension) ->
                  dimension > MOST_FOR_COVARIANCE ? CompetitiveSwarm.usualParticles(dimension) : 64)
          .withoutPersonalBests()
          .exchanges(16)
          .build();

  /** A search and its account. */
  private static final class Turn implements Stateful {
    final String name;
    final Search search;
    final double weight;

    /** Its evaluations over its weight; the stage with the least goes next. */
    double clock;

    long evaluations;
    long gainedAt;

    Turn(String name, Search search, double weight) {
      this.name = name;
      this.search = search;
      this.weight = weight;
    }

    @Override
    public void state(State state) {
      clock = state.number("clock", clock);
      evaluations = state.count("evaluations", evaluations);
      gainedAt = state.count("gained at", gainedAt);
      state.part("search", search);
    }
  }

  private final long dimension;
  private final List<Turn> turns = new ArrayList<>();
  private int finder = -1;
  private long gainedAt;
  private Score lastClearGain = Score.NONE;

  private Auto(Setup setup) {
    Settings settings = setup.settings();
    Bounds box = setup.bounds();
    dimension = box.dimension();
    boolean large = dimension > MOST_FOR_COVARIANCE;
    boolean movable = Search.canMove(box);
    if (movable && settings.get(USES_COORDINATES)) {
      turns.add(new Turn(COORDINATES, new CoordinateSearch(box), 1));
    }
    if (movable && !setup.constrained() && settings.get(USES_LBFGS)) {
      turns.add(new Turn(LBFGS, new Lbfgs(box), 1));
    }
    if (movable && !large && settings.get(USES_CMA_ES)) {
      turns.add(new Turn(CMA_ES, RestartedCmaEs.besideOthers(box, setup.particles()), 10));
    }
    if (large && settings.get(USES_CSO)) {
      turns.add(
          new Turn(CSO, new CompetitiveSwarm(CompetitiveSwarm.usualPhi(setup.particles())), 3));
    }
    boolean rugged = setup.constrained() || setup.discrete();
    if (turns.isEmpty() || ((rugged || !large) && settings.get(USES_JADE))) {
      turns.add(new Turn(JADE, Jade.besideOthers(box.dimension()), rugged ? 10 : 2));
    }
  }

  /** An iteration is as many turns as evaluate at least a swarm's worth of points. */
  @Override
  public void step(Population swarm, Iteration now) {
    long end = swarm.evaluations() + swarm.size();
    for (long spent = 1; spent > 0 && swarm.evaluations() < end; ) {
      spent =
          take(Collections.min(turns, Comparator.comparingDouble(turn -> turn.clock)), swarm, now);
    }
  }

  private long take(Turn turn, Population swarm, Iteration now) {
    long before = swarm.evaluations();
    Score earlier = swarm.bestScore();
    turn.search.step(swarm, now);
    long spent = swarm.evaluations() - before;
    turn.evaluations += spent;
    Score best = swarm.bestScore();
    if (Gains.beyondRounding(best, earlier)) {
      turn.gainedAt = turn.evaluations;
      finder = turns.indexOf(turn);
    }
    if (Gains.beyond(1e-6, best, lastClearGain)) {
      lastClearGain = best;
      gainedAt = swarm.evaluations();
    }
    boolean gaining =
        (double) (turn.evaluations - turn.gainedAt)
            < 20.0 * (double) dimension + MEMORY * (double) turn.gainedAt;
    turn.clock += (double) spent / (turn.weight * (gaining ? BOOST : 1));
    return spent;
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
    return turns.stream()
        .filter(turn -> turn.evaluations > 0)
        .map(
            turn ->
                new Stage(
                    turn.name,
                    Objects.requireNonNull(METHODS.get(turn.name)),
                    turn.evaluations,
                    turn.search.starts(),
                    turns.indexOf(turn) == finder))
        .toList();
  }

  @Override
  public void state(State state) {
    finder = state.count("finder", finder);
    gainedAt = state.count("gained at", gainedAt);
    lastClearGain = state.score("last clear gain", lastClearGain);
    turns.forEach(turn -> state.part(turn.name, turn));
  }
}
