package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Evaluates any number of points that the host has chosen, a population's worth at a time. */
public record Batches(Population swarm) {
  private static final Rule GIVEN = Rule.step("x = point").wall("clamp");
  private static final Rule VARIED = Rule.step("x = if(j == changed, value, base)").wall("clamp");

  /** Copies of a point that each have one other coordinate. Only those cross to the device. */
  public static Rule varied(double[] base, int[] coordinates, double[] values) {
    return VARIED
        .withVector("base", base)
        .withIndices("changed", coordinates)
        .withEach("value", values);
  }

  List<Score> evaluate(int count, IntFunction<double[]> points) {
    return inBatches(count, (first, end) -> GIVEN.withRows("point", k -> points.apply(first + k)));
  }

  List<Score> vary(double[] base, int[] coordinates, double[] values) {
    return inBatches(
        values.length,
        (first, end) ->
            varied(
                base,
                Arrays.copyOfRange(coordinates, first, end),
                Arrays.copyOfRange(values, first, end)));
  }

  private List<Score> inBatches(int count, BiFunction<Integer, Integer, Rule> rules) {
    List<Score> scores = new ArrayList<>(count);
    while (scores.size() < count && !swarm.exhausted()) {
      int end = Math.min(count, scores.size() + swarm.size());
      scores.addAll(swarm.tryCandidates(end - scores.size(), rules.apply(scores.size(), end)));
    }
    scores.addAll(Collections.nCopies(count - scores.size(), Score.NONE));
    return scores;
  }
}
