package io.chaoswarm.engine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How good a point is under one objective. The natural order puts the best first. */
public record Score(double violation, double value) implements Comparable<Score> {
  /** The score of a point that was not evaluated. */
  public static final Score NONE = new Score(Double.NaN, Double.NaN);

  public boolean beats(Score rival) {
    return Ranking.beats(violation, value, rival.violation, rival.value);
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
    return IntStream.range(0, scores.size())
        .boxed()
        .sorted(Comparator.comparing(scores::get))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
