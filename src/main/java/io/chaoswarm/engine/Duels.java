package io.chaoswarm.engine;

/**
 * Pairs of a {@link Roster}, of which no two share a particle. Each loser moves by {@code v = r1 v
 * + r2 (winner - x) + social r3 (centre - x)}, and stops at the walls.
 */
public final class Duels {
  public final int[] losers;
  public final int[] winners;
  public final double social;

  public Duels(int count, double social) {
    losers = new int[count];
    winners = new int[count];
    this.social = social;
  }
}
