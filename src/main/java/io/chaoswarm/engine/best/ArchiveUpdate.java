package io.chaoswarm.engine.best;

import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.Order;
import io.chaoswarm.pareto.geometry.PointTree;
import io.chaoswarm.problem.model.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One update of a {@link ParetoArchive}: its members and the new candidates, and the choice among
 * them.
 */
final class ArchiveUpdate {
  private final List<Member> candidates;
  private final double[][] front;
  private final int objectives;
  private double leastViolation;
  private @Nullable Member faulty;

  ArchiveUpdate(List<Member> members, double[][] front, int objectives) {
    candidates = new ArrayList<>(members);
    this.objectives = objectives;
    leastViolation = members.isEmpty() ? Double.POSITIVE_INFINITY : members.get(0).violation;
    this.front = leastViolation == 0 && objectives == 2 ? front : new double[0][];
  }

  void add(int batch, IntFunction<double[]> scores, int[] indices) {
    for (int index : indices) {
      double[] row = scores.apply(index);
      if (row[Columns.VIOLATION] < 0) {
        faulty = faulty == null ? new Member(batch, index, row, objectives) : faulty;
      } else if (!plainlyCovered(row)) {
        add(new Member(batch, index, row, objectives));
      }
    }
  }

  private void add(Member candidate) {
    if (candidate.violation < leastViolation) {
      leastViolation = candidate.violation;
      candidates.clear();
    }
    if (candidate.violation == 0 || candidates.isEmpty()) {
      candidates.add(candidate);
    }
  }

  /**
   * Whether a member weakly dominates the point, by binary search of a front of two objectives.
   * That spares most of a batch the non-dominated sort.
   */
  private boolean plainlyCovered(double[] row) {
    int last = 0;
    for (int span = front.length; span > 1; span -= span >> 1) {
      int next = last + (span >> 1);
      last = front[next][0] <= row[Columns.VALUE] ? next : last;
    }
    return front.length > 0
        && front[last][0] <= row[Columns.VALUE]
        && front[last][1] <= row[Columns.VALUE + 1];
  }

  /** The first point that the device marked, as {@link io.chaoswarm.engine.Faults} describes. */
  @Nullable Member faulty() {
    return faulty;
  }

  /**
   * The order of arrival of the best points, for truncation. A point that dominates a member
   * inherits that member's place, and so fills the gap that it leaves.
   */
  private int[] arrivals(double[][] points, int[] best) {
    BitSet beaten = new BitSet();
    for (int i = 0; candidates.get(i).row != Member.OUTSIDE; i++) {
      beaten.set(i);
    }
    Arrays.stream(best).forEach(beaten::clear);
    int[] arrivals = best.clone();
    if (!beaten.isEmpty()) {
      int[] members = beaten.stream().toArray();
      int[] heirs =
          new PointTree(Order.pick(points, best))
              .nearestTo(Order.pick(points, members), Metric.WORST_SHORTFALL);
      for (int k = 0; k < members.length; k++) {
        arrivals[heirs[k]] = members[k];
      }
    }
    return arrivals;
  }

  /** The next members, in rising order. A member wins over its duplicate. */
  List<Member> choose(int capacity, Truncation truncation) {
    double[][] points = Member.objectivesOf(candidates);
    int[] best = Dominance.filter(points);
    int[] kept =
        best.length > capacity
            ? checked(
                truncation.select(Order.pick(points, best), arrivals(points, best), capacity),
                capacity,
                best.length)
            : null;
    List<Member> chosen = new ArrayList<>();
    for (int i = 0; i < Math.min(capacity, best.length); i++) {
      chosen.add(candidates.get(best[kept == null ? i : kept[i]]));
    }
    return chosen;
  }

  private static int[] checked(int[] kept, int capacity, int count) {
    boolean fits = kept.length == capacity;
    for (int i = 0; fits && i < capacity; i++) {
      fits = kept[i] < count && kept[i] > (i == 0 ? -1 : kept[i - 1]);
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "a truncation must select " + capacity + " of the " + count + " points, in rising order");
    }
    return kept;
  }
}
