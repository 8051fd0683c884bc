package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;

/**
 * Differential evolution that learns its step and its crossover from successes (Zhang and Sanderson
 * 2009). Each restart has half as many members again.
 */
public final class Differences implements Stage {
  private static final double ELITE = 0.2;
  private static final double LEARNING = 0.1;
  private static final double FORGIVEN_SHARE = 0.2;
  private static final int FEWEST = 16;
  private static final int MOST_NUMBERS = 1 << 20;

  private final Swarm swarm;
  private final Box box;
  private double[][] members = new double[0][];
  private List<Score> scores = List.of();
  private Plateau plateau = new Plateau(0, 0);
  private boolean ended = true;
  private double usualStep;
  private double usualCrossover;
  private double tolerance;
  private int starts;

  public Differences(Swarm swarm) {
    this.swarm = swarm;
    box = swarm.box();
  }

  @Override
  public void step(Dice dice) {
    if (ended) {
      restart(dice);
      return;
    }
    tolerance = Math.min(tolerance, Tolerance.keptBy(FORGIVEN_SHARE, scores));
    int[] ranked = Tolerance.ranked(scores, tolerance);
    ended =
        plateau.reached(
            scores.get(Score.best(scores, 0, ranked.length)),
            scores.get(ranked[ranked.length / 2]),
            swarm.leaderScore());
    double[] steps = new double[members.length];
    double[] crossovers = dice.normals(members.length);
    double[][] trials = new double[members.length][];
    for (int i = 0; i < trials.length; i++) {
      while (steps[i] <= 0) {
        double[] pair = dice.normals(2);
        steps[i] = Math.min(1, usualStep + 0.1 * pair[0] / pair[1]);
      }
      crossovers[i] = Math.max(0, Math.min(1, usualCrossover + 0.1 * crossovers[i]));
      trials[i] =
          trial(
              members[i],
              members[ranked[dice.below((int) (ELITE * trials.length))]],
              steps[i],
              crossovers[i],
              dice);
    }
    select(trials, steps, crossovers);
  }

  private void restart(Dice dice) {
    int grown = Math.min(members.length * 3 / 2, MOST_NUMBERS / box.dimension());
    members = new double[Math.max(grown, Math.max(FEWEST, swarm.particles()))][box.dimension()];
    for (double[] member : members) {
      Arrays.setAll(member, d -> box.at(d, dice.next()));
    }
    scores = new Batches(swarm).evaluate(members.length, i -> members[i]);
    plateau = new Plateau(10, 100 + 10 * box.dimension());
    usualStep = 0.5;
    usualCrossover = 0.9;
    tolerance = Double.POSITIVE_INFINITY;
    ended = false;
    starts++;
  }

  /** A coordinate that would leave the box goes half way to the wall. */
  private double[] trial(
      double[] parent, double[] elite, double step, double crossover, Dice dice) {
    int one = dice.below(members.length);
    double[] from = members[one];
    double[] to = members[(one + 1 + dice.below(members.length - 1)) % members.length];
    int certain = dice.below(parent.length);
    double[] trial = parent.clone();
    for (int d = 0; d < trial.length; d++) {
      if (d == certain || dice.next() < crossover) {
        double free = parent[d] + step * (elite[d] - parent[d]) + step * (to[d] - from[d]);
        double inside = box.clamp(d, free);
        trial[d] = inside == free ? inside : box.clamp(d, 0.5 * parent[d] + 0.5 * inside);
      }
    }
    return trial;
  }

  private void select(double[][] trials, double[] steps, double[] crossovers) {
    List<Score> tried = new Batches(swarm).evaluate(trials.length, i -> trials[i]);
    double[] won = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      int order =
          Tolerance.relaxed(tried.get(i), tolerance)
              .compareTo(Tolerance.relaxed(scores.get(i), tolerance));
      won[i] = order < 0 ? 1 : 0;
      steps[i] *= won[i];
      if (order <= 0) {
        members[i] = trials[i];
        scores.set(i, tried.get(i));
      }
    }
    if (Algebra.sum(won) > 0) {
      usualStep += LEARNING * (Algebra.dot(steps, steps) / Algebra.sum(steps) - usualStep);
      usualCrossover +=
          LEARNING * (Algebra.dot(won, crossovers) / Algebra.sum(won) - usualCrossover);
    }
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void keep(Ledger ledger) {
    starts = ledger.whole(starts);
    ended = ledger.flag(ended);
    usualStep = ledger.number(usualStep);
    usualCrossover = ledger.number(usualCrossover);
    tolerance = ledger.number(tolerance);
    plateau = plateau.kept(ledger);
    scores = Score.kept(scores, ledger);
    members = ledger.rows(Arrays.asList(members)).toArray(double[][]::new);
  }
}
