package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;

/**
 * Minimises a weighted sum of the objectives over one group of a point's variables, by a portfolio
 * of the searches for one objective, until that gains little.
 */
final class Corrector implements Stateful {
  /** Where the search starts, which says how long it may take and how wide it looks at first. */
  enum Start {
    /** At the centre of the box, which may be far off. */
    CENTRE(30, 6000, ImplicitFiltering.WIDEST),
    /** Next to a converged point, whose basin it must keep, or the slope would be wrong. */
    NEIGHBOUR(10, 300, 0.005),
    /** At a point that converged ones predict. */
    PREDICTION(10, 300, 0.05),
    /** At the bottom of each variable's trend over its whole range, for a better basin. */
    TREND(30, 2000, 0.015);

    /** A correction's budget is perVariable evaluations for each variable, plus allowance. */
    final int perVariable;

    final int allowance;
    final double reach;

    Start(int perVariable, int allowance, double reach) {
      this.perVariable = perVariable;
      this.allowance = allowance;
      this.reach = reach;
    }
  }

  /**
   * A correction ends if it gains less than this share of the value for a while: two descent steps'
   * worth of evaluations, and a tenth of its allowance.
   */
  private static final double CLEAR_GAIN = 1e-4;

  private static final int PATIENCE = 3;

  /** Enough for ripples to average out of a parabola. */
  private static final int TREND_SAMPLES = 16;

  /** With more variables than this, the budget is too small for much coordinate search. */
  private static final int MANY = 50;

  private static final int MOST_AT_A_TIME = 100;

  final WeightedSum sum;
  private final Bounds box;
  private final Start start;
  private final int variables;
  private final Portfolio portfolio;
  private Score lastClearGain;
  private long gainedAt;

  Corrector(Bounds whole, Anchors.Anchor anchor, int[] group, double[] weights, Start start) {
    this.start = start;
    variables = group.length;
    double[] lower = anchor.position().clone();
    double[] upper = lower.clone();
    for (int d : group) {
      lower[d] = whole.lower(d);
      upper[d] = whole.upper(d);
    }
    box = Bounds.of(lower, upper);
    sum = new WeightedSum(weights, anchor.position(), anchor.score());
    lastClearGain = sum.best();
    boolean many = variables > MANY;
    portfolio = new Portfolio(variables, 1);
    portfolio.add(
        "filtering", "implicit filtering", new ImplicitFiltering(box, start.reach), () -> 6, 0);
    portfolio.add("descent", "L-BFGS", RestartedLbfgs.fromTheBest(box, many), () -> 6, variables);
    portfolio.add(
        "coordinates",
        "coordinate search",
        new CoordinateSearch(box),
        () -> many ? 0.3 : 12,
        (many ? 20 : 2) * variables);
  }

  void step(Population swarm, Iteration now) {
    Population view = sum.over(swarm, Math.min(MOST_AT_A_TIME, 2 * variables));
    if (start == Start.TREND && sum.evaluations == 0) {
      jumpToTrend(view, swarm, now);
    } else {
      portfolio.step(view, now);
    }
    if (Gains.beyond(CLEAR_GAIN, sum.best(), lastClearGain)) {
      lastClearGain = sum.best();
      gainedAt = sum.evaluations;
    }
  }

  /**
   * Moves to the vertices of parabolas fitted over each variable's whole range. The point is
   * accepted even if worse, because it may sit on a ripple of a better basin.
   */
  private void jumpToTrend(Population view, Population swarm, Iteration now) {
    Parabolas trend = new Parabolas(box, sum.position, sum.best().value(), 1, TREND_SAMPLES);
    while (!trend.complete()) {
      Round round = new Round(view, now);
      trend.ask(round);
      round.evaluate();
    }
    Score landed = swarm.tryCandidates(1, Round.given(k -> trend.vertices)).get(0);
    if (!swarm.exhausted()) {
      sum.position = trend.vertices;
      sum.score = landed;
      lastClearGain = Score.NONE;
    }
  }

  boolean ended() {
    return sum.evaluations >= (long) start.perVariable * variables + start.allowance
        || sum.evaluations - gainedAt >= (long) PATIENCE * variables + start.allowance / 10;
  }

  @Override
  public void state(State state) {
    lastClearGain = state.score("last clear gain", lastClearGain);
    gainedAt = state.count("gained at", gainedAt);
    state.part("sum", sum);
    state.part("portfolio", portfolio);
  }
}
