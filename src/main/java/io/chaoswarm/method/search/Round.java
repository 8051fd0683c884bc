package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The points of one batch, which several searches may add to. The device makes them by rules. */
public final class Round {
  private static final Rule GIVEN = Rule.step("x = point").wall("clamp");
  private static final Rule VARIED = Rule.step("x = if(j == changed, value, base)").wall("clamp");

  /** How many coordinates any device has memory for, beside the population. */
  private static final int SPARE_NUMBERS = 1 << 21;

  private record Part(int first, int end, Rule rule, Consumer<List<Score>> tell) {}

  final Population swarm;
  final Iteration now;
  final RandomStream random;
  private final List<Part> parts = new ArrayList<>();
  private int size;

  /** A full round has a multiple of this many points. */
  final int unit;

  Round(Population swarm, Iteration now) {
    this(swarm, now, 1);
  }

  Round(Population swarm, Iteration now, int unit) {
    this.unit = unit;
    this.swarm = swarm;
    this.now = now;
    random = now.random();
  }

  /**
   * Copies of {@code base} that each have one coordinate changed. Only the base and the changes are
   * sent to the device.
   */
  public static Rule varied(double[] base, int[] coordinates, double[] values) {
    return VARIED
        .withVector("base", base)
        .withIndices("changed", coordinates)
        .withEach("value", values);
  }

  /** Points that the host makes, and sends whole. */
  static Rule given(Rows points) {
    return GIVEN.withRows("point", points);
  }

  /** The most points of a dimension that one search should add. */
  static int room(Population swarm, int dimension) {
    return Math.max(swarm.size(), SPARE_NUMBERS / dimension);
  }

  /** Adds {@code count} points made by a rule; {@code tell} receives their scores. */
  void add(int count, Rule rule, Consumer<List<Score>> tell) {
    parts.add(new Part(size, size + count, rule, tell));
    size += count;
  }

  /** Like {@link #add}, but {@code tell} also receives the constraints' values. */
  void addMeasuring(int count, Rule rule, BiConsumer<List<Score>, double[][]> tell) {
    int first = size;
    add(count, rule, scores -> tell.accept(scores, swarm.constraints(first, first + count)));
  }

  /** {@code count}, rounded up so that the round's size becomes a multiple of its unit. */
  int filling(int count) {
    return count + Math.floorMod(-(size + count), unit);
  }

  int size() {
    return size;
  }

  /** Evaluates all points together, and tells each search of its own. */
  List<Score> evaluate() {
    Rule[] rules = new Rule[parts.size()];
    for (int k = 0; k < rules.length; k++) {
      Part part = parts.get(k);
      rules[k] =
          rules.length == 1
              ? part.rule()
              : part.rule().on(IntStream.range(part.first(), part.end()).toArray());
    }
    List<Score> scores = swarm.tryCandidates(size, rules);
    parts.forEach(part -> part.tell().accept(scores.subList(part.first(), part.end())));
    return scores;
  }
}
