package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Copy;
import io.chaoswarm.problem.model.Ranking;

/** Does a {@link Copy} a tile at a time, and finds the best of some scores. */
final class Copier {
  /** The columns copied from one row before the next, so that a tile's cache lines stay in use. */
  private static final int TURN = 128;

  private Copier() {}

  /** Copies up to a tile's worth of pairs, from one that starts a tile. */
  static void copy(Copy copy, int first, int objectives) {
    int end = Math.min(copy.count(), first + Frame.LANES);
    int chosen = 0;
    Copy.Scores scores = copy.scores();
    for (int k = first; k < end; k++) {
      if (scores == null || copyScores(scores, copy.source(k), copy.target(k), objectives)) {
        chosen |= 1 << (k - first);
      }
    }
    HeapBuffer from = HeapBuffer.of(copy.from());
    HeapBuffer to = HeapBuffer.of(copy.to());
    if (copy.aligned() && Integer.bitCount(chosen) == Frame.LANES) {
      System.arraycopy(
          from.slab(first),
          from.start(first),
          to.slab(first),
          to.start(first),
          Frame.LANES * from.padded);
      return;
    }
    int turn = from.tiled || to.tiled ? TURN : from.length;
    for (int column = 0; chosen != 0 && column < from.length; column += turn) {
      for (int left = chosen; left != 0; left &= left - 1) {
        int k = first + Integer.numberOfTrailingZeros(left);
        int source = copy.source(k);
        int target = copy.target(k);
        Strides.copy(
            from.slab(source),
            from.start(source) + column * from.step,
            from.step,
            to.slab(target),
            to.start(target) + column * to.step,
            to.step,
            Math.min(turn, from.length - column));
      }
    }
  }

  private static boolean copyScores(Copy.Scores scores, int source, int target, int objectives) {
    HeapBuffer from = HeapBuffer.of(scores.from());
    HeapBuffer to = HeapBuffer.of(scores.to());
    double[] own = from.slab(source);
    double[] rival = to.slab(target);
    int at = from.start(source);
    int rivalAt = to.start(target);
    boolean wins =
        scores.when() == Copy.When.ALWAYS
            || (scores.when() == Copy.When.BETTER
                ? beats(own, at, rival, rivalAt, objectives)
                : !beats(rival, rivalAt, own, at, objectives));
    for (int k = 0; wins && k < from.length * Frame.LANES; k += Frame.LANES) {
      rival[rivalAt + k] = own[at + k];
    }
    return wins;
  }

  /** As {@link Ranking#beats}, where any lower objective counts. */
  private static boolean beats(double[] own, int at, double[] rival, int rivalAt, int objectives) {
    boolean scored = !Double.isNaN(own[at]);
    boolean rivalScored = !Double.isNaN(rival[rivalAt]);
    boolean lower = false;
    for (int k = Frame.LANES; k <= objectives * Frame.LANES; k += Frame.LANES) {
      scored &= !Double.isNaN(own[at + k]);
      rivalScored &= !Double.isNaN(rival[rivalAt + k]);
      lower |= own[at + k] < rival[rivalAt + k];
    }
    return scored
        && (!rivalScored || own[at] < rival[rivalAt] || (own[at] == rival[rivalAt] && lower));
  }

  /** The best of a buffer's first scores; of equals, the first. */
  static int champion(HeapBuffer scores, int count) {
    int champion = 0;
    double violation = Double.NaN;
    double value = Double.NaN;
    for (int first = 0; first < count; first += Frame.LANES) {
      double[] slab = scores.slab(first);
      int start = scores.start(first);
      for (int lane = 0; lane < Math.min(Frame.LANES, count - first); lane++) {
        if (Ranking.beats(slab[start + lane], slab[start + lane + Frame.LANES], violation, value)) {
          champion = first + lane;
          violation = slab[start + lane];
          value = slab[start + lane + Frame.LANES];
        }
      }
    }
    return champion;
  }
}
