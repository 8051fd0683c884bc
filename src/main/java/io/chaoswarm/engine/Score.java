package io.chaoswarm.engine;

import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;

/** How good a point is under one objective. The natural order puts the best first. */
public record Score(double violation, double value) implements Comparable<Score> {
  /** The score of a point that was not evaluated. */
  public static final Score NONE = new Score(Double.NaN, Double.NaN);

  public boolean beats(Score rival) {
    return Ranking.beats(violation, value, rival.violation, rival.value);
  }

  /** Whether it is better by more than rounding could explain. */
  public boolean clearlyBeats(Score rival) {
    return clearlyBeats(rival, 1e-12);
  }

  /**
   * Whether it is better by more than a share of its value, or of its violation if that differs.
   */
  public boolean clearlyBeats(Score rival, double share) {
    return beats(rival)
        && !(violation == rival.violation
            ? rival.value - value <= share * Math.abs(value)
            : rival.violation - violation <= share * violation);
  }

  @Override
  public int compareTo(Score rival) {
    return beats(rival) ? -1 : rival.beats(this) ? 1 : 0;
  }

  /** The index of the best score from {@code first} to before {@code end}; of equals, the first. */
  public static int best(List<Score> scores, int first, int end) {
    int best = first;
    for (int index = first + 1; index < end; index++) {
      best = scores.get(index).beats(scores.get(best)) ? index : best;
    }
    return best;
  }

  /** The indices from the best score to the worst; of equals, the lower first. */
  public static int[] ranked(List<Score> scores) {
    Integer[] order = new Integer[scores.size()];
    Arrays.setAll(order, index -> index);
    Arrays.sort(order, (a, b) -> scores.get(a).compareTo(scores.get(b)));
    int[] ranked = new int[order.length];
    Arrays.setAll(ranked, rank -> order[rank]);
    return ranked;
  }

  public Score kept(Ledger ledger) {
    return new Score(ledger.number(violation), ledger.number(value));
  }

  public static List<Score> kept(List<Score> scores, Ledger ledger) {
    return ledger.list(scores, NONE, score -> score.kept(ledger));
  }
}
