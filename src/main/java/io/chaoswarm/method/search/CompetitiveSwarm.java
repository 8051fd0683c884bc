package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import java.util.List;

/**
 * The competitive swarm optimiser, CSO (Cheng and Jin 2015): particles meet in random pairs, and
 * each loser learns from its winner and from the swarm's centre.
 */
public final class CompetitiveSwarm implements Search {
  private final Rule learn;

  /** Phi is the social factor: the weight of the pull towards the swarm's mean position. */
  public CompetitiveSwarm(double phi) {
    String toCentre = phi == 0 ? "" : " + phi*rand()*(mean(x) - x)";
    learn =
        Rule.step(
                "v = rand()*v + rand()*(x[winner] - x)" + toCentre,
                "v = clamp(v, lower - upper, upper - lower)",
                "x = x + v")
            .with("phi", phi)
            .wall("hold");
  }

  /** The default swarm size, within the ranges of the paper's table. */
  public static int usualParticles(int dimension) {
    return Math.max(100, Math.min(dimension / 2, 1000 + Math.min(dimension, 5000) / 10)) / 2 * 2;
  }

  /** The default social factor, within the ranges of the paper's table. */
  public static double usualPhi(int particles) {
    return Math.max(0, Math.min(0.15, (particles - 100) / 4000.0));
  }

  /** A lone particle meets itself. */
  public static int pairsOf(int particles) {
    return Math.max(1, particles / 2);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    List<Score> scores = swarm.scores();
    int[] order = now.random().permutation(swarm.size());
    int[] winners = new int[pairsOf(order.length)];
    int[] losers = new int[winners.length];
    for (int pair = 0; pair < winners.length; pair++) {
      int one = order[pair];
      int other = order[order.length - 1 - pair];
      boolean wins = scores.get(one).beats(scores.get(other));
      winners[pair] = wins ? one : other;
      losers[pair] = wins ? other : one;
    }
    swarm.update(learn.on(losers).withIndices("winner", winners));
  }

  @Override
  public int starts() {
    return 1;
  }
}
