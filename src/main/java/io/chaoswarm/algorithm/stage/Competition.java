package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Duels;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;

/**
 * The competitive swarm (Cheng and Jin 2015): particles meet in pairs, and each loser learns from
 * its winner.
 */
public final class Competition implements Stage {
  private final Swarm swarm;
  private final double social;
  private List<Score> scores = List.of();

  /** The social weight is the paper's phi, the pull to the swarm's centre. */
  public Competition(Swarm swarm, double social) {
    this.swarm = swarm;
    this.social = social;
  }

  /** Within the ranges of the paper's table. */
  public static int usualParticles(int dimension) {
    return Math.max(100, Math.min(dimension / 2, 1000 + Math.min(dimension, 5000) / 10)) / 2 * 2;
  }

  /** Within the ranges of the paper's table. */
  public static double usualSocial(int particles) {
    return Math.max(0, Math.min(0.15, (particles - 100) / 4000.0));
  }

  /** A lone particle meets itself. */
  public static int duelsOf(int particles) {
    return Math.max(1, particles / 2);
  }

  /** Takes the swarm's particles, which have just been evaluated, as its own. */
  public void enlist() {
    scores = swarm.scores();
    swarm.enlist();
  }

  @Override
  public void step(Dice dice) {
    int[] order = new int[scores.size()];
    for (int i = 0; i < order.length; i++) {
      int place = dice.below(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    Duels duels = new Duels(duelsOf(order.length), social);
    for (int duel = 0; duel < duels.losers.length; duel++) {
      int one = order[duel];
      int other = order[order.length - 1 - duel];
      boolean wins = scores.get(one).beats(scores.get(other));
      duels.winners[duel] = wins ? one : other;
      duels.losers[duel] = wins ? other : one;
    }
    List<Score> moved = swarm.compete(duels);
    for (int duel = 0; duel < duels.losers.length; duel++) {
      scores.set(duels.losers[duel], moved.get(duel));
    }
  }

  @Override
  public int starts() {
    return 1;
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).roster();
    scores = Score.kept(scores, ledger);
  }
}
