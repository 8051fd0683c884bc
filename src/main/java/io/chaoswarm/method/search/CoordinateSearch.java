package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changes one coordinate of the best point at a time, near and far, and then tries the changes that
 * helped together. On a separable problem, each coordinate thus gains from every batch.
 */
public final class CoordinateSearch implements AskTellSearch {
  private static final double FOLLOWED = 0.35;
  private static final double ANYWHERE = 0.2;
  private static final double LOG_OF_LEAST_REACH = StrictMath.log(1e-3);

  private static final Rule MERGED =
      Rule.step("x = if(place < taken, improved, unchanged)").wall("clamp");

  private final Bounds box;
  private final int[] free;

  /** The next step of each free coordinate, which grows with success and turns with failure. */
  private double[] strides;

  private int next;

  /** The rule that combines the improving changes, and the number of combinations still to try. */
  private Rule merged = MERGED;

  private int subsets;

  /** The value that all changes together have if their gains add up, and its rounding error. */
  private double expected;

  private double tolerance;
  private boolean addedUp;
  private boolean interacted;

  public CoordinateSearch(Bounds box) {
    this.box = box;
    free = new MirroredBox(box, false).free;
    strides = new double[free.length];
  }

  @Override
  public void ask(Round round) {
    if (pending()) {
      round.add(subsets, merged, this::tellMerged);
      return;
    }
    double[] base = round.swarm.bestPosition();
    Score before = round.swarm.bestScore();
    int first = next;
    int[] coordinates = new int[Math.min(round.swarm.size(), 4 * free.length)];
    double[] values = new double[coordinates.length];
    for (int trial = 0; trial < values.length; trial++, next = (next + 1) % free.length) {
      coordinates[trial] = free[next];
      values[trial] = proposal(next, base[free[next]], round.random);
    }
    round.add(
        values.length,
        Round.varied(base, coordinates, values),
        scores -> {
          List<Integer> helped = helped(scores, before, coordinates);
          for (int trial : helped) {
            strides[(first + trial) % free.length] = values[trial] - base[coordinates[trial]];
          }
          merge(base, helped, coordinates, values);
          double gain =
              helped.stream()
                  .mapToDouble(trial -> before.value() - scores.get(trial).value())
                  .sum();
          expected = before.value() - gain;
          tolerance = 1e-12 * helped.size() * (Math.abs(before.value()) + gain);
        });
  }

  /** Each coordinate's best trial, if it beat the base point, sorted best first. */
  private static List<Integer> helped(List<Score> scores, Score base, int[] coordinates) {
    BitSet changed = new BitSet();
    List<Integer> helped = new ArrayList<>();
    for (int trial : Score.ranked(scores)) {
      if (scores.get(trial).beats(base) && !changed.get(coordinates[trial])) {
        changed.set(coordinates[trial]);
        helped.add(trial);
      }
    }
    return helped;
  }

  /** Prepares trials that combine all improving changes, the best half, the best quarter, etc. */
  private void merge(double[] base, List<Integer> helped, int[] coordinates, double[] values) {
    double[] improved = base.clone();
    double[] places = new double[base.length];
    for (int place = 0; place < helped.size(); place++) {
      improved[coordinates[helped.get(place)]] = values[helped.get(place)];
      places[coordinates[helped.get(place)]] = place;
    }
    double[] taken =
        IntStream.iterate(helped.size(), count -> count > 1, count -> count / 2)
            .asDoubleStream()
            .toArray();
    subsets = taken.length;
    merged =
        MERGED
            .withVector("unchanged", base)
            .withVector("improved", improved)
            .withVector("place", places)
            .withEach("taken", taken);
  }

  private void tellMerged(List<Score> scores) {
    subsets = 0;
    addedUp |= Math.abs(scores.get(0).value() - expected) <= tolerance;
    interacted |= Math.abs(scores.get(0).value() - expected) > tolerance;
  }

  /** Whether the gains in different coordinates have always added up exactly. */
  public boolean foundSeparable() {
    return addedUp && !interacted;
  }

  @Override
  public boolean pending() {
    return subsets > 0;
  }

  private double proposal(int i, double x, RandomStream random) {
    int d = free[i];
    double kind = random.uniform();
    double width =
        box.width(d) > MirroredBox.WIDEST
            ? Math.min(box.width(d), 10 * Math.max(1, Math.abs(x)))
            : box.width(d);
    if (kind < FOLLOWED && x + strides[i] != x) {
      double stride = strides[i];
      strides[i] = Math.abs(stride) < 1e-30 * width ? 0 : -0.6 * stride;
      return box.clamp(d, x + 1.5 * stride);
    } else if (kind >= 1 - ANYWHERE) {
      return box.at(d, random.uniform());
    }
    double decades = kind < FOLLOWED ? 5 : 1;
    double reach = width * StrictMath.exp(decades * LOG_OF_LEAST_REACH * random.uniform());
    return box.clamp(d, x + reach * (random.uniform() - 0.5));
  }

  @Override
  public int starts() {
    return 1;
  }

  @Override
  public void state(State state) {
    strides = state.numbers("strides", strides);
    next = state.count("next", next);
    if (state.has("added up")) {
      addedUp = state.flag("added up", addedUp);
      interacted = state.flag("interacted", interacted);
    }
  }
}
