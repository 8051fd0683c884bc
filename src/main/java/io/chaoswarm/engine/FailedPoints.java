package io.chaoswarm.engine;

import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Counts the points at which an objective on the host has failed, and keeps the first of them. */
public final class FailedPoints {
  /** A run ends once its failures reach this number plus PER_SUCCESS for each successful point. */
  private static final int FEWEST_HOPELESS = 100;

  private static final int PER_SUCCESS = 50;
  private static final int MOST_SHOWN = 8;

  private long count;
  private String first = "";

  public long count() {
    return count;
  }

  /** Its point and its cause, or empty. */
  public String first() {
    return first;
  }

  void add(HostScoring batch) {
    if (count == 0 && !batch.failures.isEmpty()) {
      double[] point = batch.point(batch.failures.firstKey());
      first =
          Arrays.stream(point)
                  .limit(MOST_SHOWN)
                  .mapToObj(Numbers::exact)
                  .collect(
                      Collectors.joining(
                          ", ", "at [", point.length > MOST_SHOWN ? ", ...], " : "], "))
              + batch.failures.firstEntry().getValue();
    }
    count += batch.failures.size();
  }

  /** Ends the run with an exception if nearly all of its evaluations have failed. */
  void checkHope(long evaluations) {
    if (count >= FEWEST_HOPELESS + PER_SUCCESS * (evaluations - count)) {
      throw new EvaluationException(
          Numbers.grouped(count)
              + " of "
              + Numbers.counted(evaluations, "point")
              + " have failed, so the run stops early. The first: "
              + first,
          null,
          null);
    }
  }

  public void state(NamedState state) {
    if (state.loading() ? state.has("failed") : count > 0) {
      count = state.count("failed", count);
      int[] letters = state.counts("first failure", first.codePoints().toArray());
      first = new String(letters, 0, letters.length);
    }
  }
}
