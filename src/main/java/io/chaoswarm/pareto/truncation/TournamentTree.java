package io.chaoswarm.pareto.truncation;

import java.util.Arrays;

/** Finds the lowest of some changing numbers, with O(log n) for each change. */
final class TournamentTree {
  private static final int NOBODY = -1;

  private final double[] keys;
  private final int[] winners;

  /** No index takes part yet. */
  TournamentTree(int count) {
    keys = new double[count];
    winners = new int[2 * count];
    Arrays.fill(winners, NOBODY);
  }

  void put(int index, double key) {
    keys[index] = key;
    replay(index, index);
  }

  void remove(int index) {
    replay(index, NOBODY);
  }

  int lowest() {
    return winners[1];
  }

  /** The indices that take part, in rising order. */
  int[] indices() {
    return Arrays.stream(winners, keys.length, winners.length)
        .filter(index -> index != NOBODY)
        .toArray();
  }

  private void replay(int index, int entrant) {
    winners[keys.length + index] = entrant;
    for (int node = (keys.length + index) / 2; node > 0; node /= 2) {
      int one = winners[2 * node];
      int other = winners[2 * node + 1];
      int winner = one == NOBODY || (other != NOBODY && keys[other] < keys[one]) ? other : one;
      if (winner == winners[node] && winner != index) {
        return;
      }
      winners[node] = winner;
    }
  }
}
