package io.chaoswarm.algorithm;

import io.chaoswarm.problem.model.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How good a point is. Values are always minimised, so a maximised objective is negated here. The
 * natural order puts the best first, by Deb's feasibility rules: less violation wins, then the
 * lower value, and NaN loses to everything. It is immutable.
 */
public final class Score implements Comparable<Score> {
  private static final double[] NO_MORE = {};

  /** The score of a point that was not evaluated. */
  public static final Score NONE = new Score(Double.NaN, Double.NaN, NO_MORE);

  private final double violation;
  private final double value;
  private final double[] furtherValues;

  private Score(double violation, double value, double[] furtherValues) {
    this.violation = violation;
    this.value = value;
    this.furtherValues = furtherValues;
  }

  /** A score of one objective. */
  public static Score of(double violation, double value) {
    return new Score(violation, value, NO_MORE);
  }

  /** A score of one or more objectives. */
  public static Score of(double violation, double[] values) {
    return new Score(violation, values[0], Arrays.copyOfRange(values, 1, values.length));
  }

  /** The total constraint violation; 0 if the point is feasible. */
  public double violation() {
    return violation;
  }

  /** The objective's value; of several, the first. */
  public double value() {
    return value;
  }

  /** The value of each objective. */
  public double[] values() {
    double[] all = new double[1 + furtherValues.length];
    all[0] = value;
    System.arraycopy(furtherValues, 0, all, 1, furtherValues.length);
    return all;
  }

  /** Whether this score is strictly better than another. */
  public boolean beats(Score rival) {
    return Ranking.beats(violation, value, rival.violation, rival.value);
  }

  @Override
  public int compareTo(Score rival) {
    return beats(rival) ? -1 : rival.beats(this) ? 1 : 0;
  }

  /** The index of the best of some scores; of equals, the first. */
  public static int best(List<Score> scores) {
    int best = 0;
    for (int index = 1; index < scores.size(); index++) {
      best = scores.get(index).beats(scores.get(best)) ? index : best;
    }
    return best;
  }

  /** The indices from the best score to the worst; of equals, the lower first. */
  public static int[] ranked(List<Score> scores) {
    // A merge sort of plain numbers, since many methods rank in every iteration.
    int size = scores.size();
    double[] violations = new double[size];
    double[] values = new double[size];
    int[] order = new int[size];
    int scored = 0;
    for (int index = 0; index < size; index++) {
      Score score = scores.get(index);
      violations[index] = score.violation;
      values[index] = score.value;
      if (Ranking.scored(score.violation, score.value)) {
        order[scored++] = index;
      }
    }
    for (int index = 0, last = scored; last < size; index++) {
      if (!Ranking.scored(violations[index], values[index])) {
        order[last++] = index;
      }
    }
    sort(order.clone(), order, 0, scored, violations, values);
    return order;
  }

  /** Sorts a stretch into the second array. Both hold the same indices there. */
  private static void sort(
      int[] from, int[] into, int first, int end, double[] violations, double[] values) {
    if (end - first < 2) {
      return;
    }
    int middle = (first + end) >>> 1;
    sort(into, from, first, middle, violations, values);
    sort(into, from, middle, end, violations, values);
    int left = first;
    int right = middle;
    int next = first;
    while (left < middle && right < end) {
      int a = from[left];
      int b = from[right];
      int second =
          violations[b] == violations[a]
              ? (values[b] < values[a] ? 1 : 0)
              : (violations[b] < violations[a] ? 1 : 0);
      // Arithmetic in place of a branch, which no processor could predict.
      into[next++] = a + second * (b - a);
      right += second;
      left += 1 - second;
    }
    System.arraycopy(from, left, into, next, middle - left);
    System.arraycopy(from, right, into, next + middle - left, end - right);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Score that
        && Double.compare(violation, that.violation) == 0
        && Double.compare(value, that.value) == 0
        && Arrays.equals(furtherValues, that.furtherValues);
  }

  @Override
  public int hashCode() {
    return Objects.hash(violation, value, Arrays.hashCode(furtherValues));
  }

  @Override
  public String toString() {
    return Arrays.toString(values()) + (violation == 0 ? "" : ", violation " + violation);
  }
}
