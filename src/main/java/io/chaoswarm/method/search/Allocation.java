package io.chaoswarm.method.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Divides a round's evaluations among subcomponents. Each earns credit in proportion to the square
 * root of its spread, and spends it on a generation of mirrored pairs once it can afford one.
 */
final class Allocation {
  /** The least share of credit, so that a low-spread group is still measured now and then. */
  private static final double LEAST_SHARE = 0.01;

  private Allocation() {}

  /**
   * The subcomponents to sample next, largest generation first. Their credit totals at least {@code
   * pairs}, unless every one has reached {@code mostEach}.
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
