package io.chaoswarm.pareto.geometry;

import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Non-dominated sorting for many objectives, which compares a point with 64 others in one step. The
 * points that dominate it are the intersection, over all objectives, of those that are no worse
 * there, as in the merge sorting of Moreno et al. (2021).
 *
 * <p>Those sets are kept for only one block of points at a time, so memory grows linearly. Once a
 * block's ranks are known, all threads raise those of the later points above their dominators in
 * it.
 */
final class BitsetSort {
  /** Larger blocks need fewer passes over the later points, but their sets outgrow the L2 cache. */
  private static final int BLOCK = 1024;

  private static final int POINTS_AT_ONCE = 1024;

  private final int count;
  private final int words;

  /** By objective, how many points have a lower value than each point. */
  private final int[][] places;

  /** By objective and place, how many of the block's points are no worse. */
  private final short[][] counts;

  /** By objective, the bits of the block's best 0, 1, 2 and so on points, one set after another. */
  private final long[][] sets;

  private final int[] ranks;
  private final int deepest;

  private BitsetSort(double[][] points, int deepest) {
    this.deepest = deepest;
    count = points.length;
    words = (Math.min(count, BLOCK) - 1) / Long.SIZE + 1;
    // The points' own order stands for the first objective.
    int further = points[0].length - 1;
    places = new int[further][count];
    counts = new short[further][count];
    sets = new long[further][(Math.min(count, BLOCK) + 1) * words];
    ranks = new int[count];
    forEachObjective(k -> place(points, k + 1, places[k]));
  }

  /**
   * Each point's rank, or {@code deepest} if that is less.
   *
   * @param points at least one, all different and in rising order
   */
  static int[] ranks(double[][] points, int deepest) {
    BitsetSort sort = new BitsetSort(points, deepest);
    for (int first = 0; first < points.length; first += BLOCK) {
      int end = Math.min(points.length, first + BLOCK);
      sort.rankWithin(first, end);
      if (end < points.length) {
        sort.raiseLater(first, end);
      }
    }
    return sort.ranks;
  }

  private void forEachObjective(IntConsumer task) {
    Workers.share(places.length, count > BLOCK ? 1 : places.length, task);
  }

  private static void place(double[][] points, int objective, int[] places) {
    double[] sorted = new double[points.length];
    Arrays.setAll(sorted, point -> points[point][objective] + 0.0);
    int[] order = Order.of(sorted);
    for (int k = 1; k < order.length; k++) {
      places[order[k]] = sorted[order[k]] == sorted[order[k - 1]] ? places[order[k - 1]] : k;
    }
  }

  /** Makes the sets of a block, in which bit b stands for {@code members[b]}. */
  private void tabulate(int[] members) {
    forEachObjective(
        k -> {
          long[] byPlace = new long[members.length];
          Arrays.setAll(byPlace, bit -> (long) places[k][members[bit]] << Integer.SIZE | bit);
          Arrays.sort(byPlace);
          int filled = 0;
          for (int taken = 0; taken < members.length; taken++) {
            int bit = (int) byPlace[taken];
            int place = (int) (byPlace[taken] >> Integer.SIZE);
            System.arraycopy(sets[k], taken * words, sets[k], (taken + 1) * words, words);
            sets[k][(taken + 1) * words + bit / Long.SIZE] |= 1L << bit;
            Arrays.fill(counts[k], filled, place, (short) taken);
            filled = place;
          }
          Arrays.fill(counts[k], filled, count, (short) members.length);
        });
  }

  /** Where the sets of the block's points that are no worse than a point begin. */
  private void locate(int point, int[] starts) {
    for (int k = 0; k < starts.length; k++) {
      starts[k] = counts[k][places[k][point]] * words;
    }
  }

  private long dominators(int[] starts, int word) {
    long bits = -1;
    for (int k = 0; k < starts.length; k++) {
      bits &= sets[k][starts[k] + word];
    }
    return bits;
  }

  /**
   * The block's points that can still raise another's rank. One at the deepest rank cannot matter,
   * because its own dominators already cover every rank before it.
   */
  private int[] open(int first, int end) {
    return IntStream.range(first, end).filter(point -> ranks[point] < deepest).toArray();
  }

  private void rankWithin(int first, int end) {
    int[] members = open(first, end);
    tabulate(members);
    int[] starts = new int[places.length];
    for (int own = 0; own < members.length; own++) {
      locate(members[own], starts);
      int rank = ranks[members[own]];
      for (int word = 0; word <= own / Long.SIZE; word++) {
        long earlier = word < own / Long.SIZE ? -1 : (1L << own) - 1;
        for (long bits = dominators(starts, word) & earlier; bits != 0; bits &= bits - 1) {
          int dominator = members[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
          rank = Math.max(rank, ranks[dominator] + 1);
        }
      }
      ranks[members[own]] = Math.min(rank, deepest);
    }
  }

  /** With the bits in falling order of rank, the first dominator is the one that counts. */
  private void raiseLater(int first, int end) {
    int[] members =
        Arrays.stream(open(first, end))
            .mapToLong(point -> (long) -ranks[point] << Integer.SIZE | point)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    tabulate(members);
    Workers.share(
        (count - end - 1) / POINTS_AT_ONCE + 1,
        1,
        piece -> {
          int[] starts = new int[places.length];
          int from = end + piece * POINTS_AT_ONCE;
          for (int point = from; point < Math.min(count, from + POINTS_AT_ONCE); point++) {
            raise(point, members, starts);
          }
        });
  }

  private void raise(int point, int[] members, int[] starts) {
    int rank = ranks[point];
    for (int bit = 0; bit < members.length && ranks[members[bit]] >= rank; bit += Long.SIZE) {
      if (bit == 0) {
        locate(point, starts);
      }
      long bits = dominators(starts, bit / Long.SIZE);
      if (bits != 0) {
        ranks[point] = Math.max(rank, ranks[members[bit + Long.numberOfTrailingZeros(bits)]] + 1);
        return;
      }
    }
  }
}
