package io.chaoswarm.method.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Shares a round out among subcomponents. Each earns credit by the root of its spread, and has a
 * generation of that many pairs once they are enough.
 */
final class Allocation {
  /** So that a light group's spread is measured again now and then. */
  private static final double LEAST_SHARE = 0.01;

  private Allocation() {}

  /**
   * Those whose turn it is, the largest generation first. They have at least so many pairs in all,
   * unless each has the most.
   */
  static List<Subcomponent> next(List<Subcomponent> live, int pairs, int mostEach) {
    double top = live.stream().mapToDouble(part -> part.spread).max().orElseThrow();
    double[] shares = new double[live.size()];
    Arrays.setAll(
        shares, k -> top > 0 ? Math.max(LEAST_SHARE, Math.sqrt(live.get(k).spread / top)) : 1);
    while (true) {
      double earning = 0;
      int ready = 0;
      for (int k = 0; k < shares.length; k++) {
        earning += live.get(k).credit < mostEach ? shares[k] : 0;
        ready += pairsOf(live.get(k), mostEach);
      }
      if (ready >= pairs || earning == 0) {
        return largest(live, pairs, mostEach);
      }
      double scale = Math.max((pairs - ready) / 2.0, 1 + live.size() / 8.0) / earning;
      for (int k = 0; k < shares.length; k++) {
        live.get(k).credit = Math.min(mostEach, live.get(k).credit + scale * shares[k]);
      }
    }
  }

  private static int pairsOf(Subcomponent part, int most) {
    return part.credit < part.fewestPairs(most) ? 0 : (int) part.credit;
  }

  private static List<Subcomponent> largest(List<Subcomponent> live, int pairs, int most) {
    List<Subcomponent> ready =
        live.stream()
            .filter(part -> pairsOf(part, most) > 0)
            .sorted(Comparator.comparingDouble(part -> -part.credit))
            .toList();
    int taken = 0;
    for (int sum = 0; taken < ready.size() && sum < pairs; taken++) {
      sum += pairsOf(ready.get(taken), most);
    }
    return ready.subList(0, taken);
  }
}
