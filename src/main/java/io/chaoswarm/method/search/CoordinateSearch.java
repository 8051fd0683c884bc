package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Changes one coordinate of the best point at a time, near and far, and then tries the changes that
 * helped together. On a separable problem, each coordinate thus gains from every batch.
 */
public final class CoordinateSearch implements Search {
  private static final double FOLLOWED = 0.35;
  private static final double ANYWHERE = 0.2;
  private static final double LOG_OF_LEAST_REACH = StrictMath.log(1e-3);

  private final Bounds box;
  private final int[] free;

  /** The next step of each free coordinate, which grows with success and turns with failure. */
  private double[] strides;

  private int next;

  public CoordinateSearch(Bounds box) {
    this.box = box;
    free = new MirroredBox(box, false).free;
    strides = new double[free.length];
  }

  @Override
  public void step(Population swarm, Iteration now) {
    RandomStream random = now.random();
    double[] base = swarm.bestPosition();
    Score before = swarm.bestScore();
    int first = next;
    int[] coordinates = new int[Math.min(swarm.size(), 4 * free.length)];
    double[] values = new double[coordinates.length];
    for (int trial = 0; trial < values.length; trial++, next = (next + 1) % free.length) {
      coordinates[trial] = free[next];
      values[trial] = proposal(next, base[free[next]], random);
    }
    List<Score> scores = new Batches(swarm).vary(base, coordinates, values);
    List<Integer> helped = new ArrayList<>();
    BitSet changed = new BitSet();
    for (int trial : Score.ranked(scores)) {
      int d = coordinates[trial];
      if (scores.get(trial).beats(before) && !changed.get(d)) {
        changed.set(d);
        helped.add(trial);
        strides[(first + trial) % free.length] = values[trial] - base[d];
      }
    }
    if (helped.size() > 1) {
      // All of them, the better half, the best quarter, and so on.
      int subsets = Integer.numberOfTrailingZeros(Integer.highestOneBit(helped.size()));
      new Batches(swarm)
          .evaluate(
              subsets,
              halvings -> {
                double[] merged = base.clone();
                helped
                    .subList(0, helped.size() >> halvings)
                    .forEach(trial -> merged[coordinates[trial]] = values[trial]);
                return merged;
              });
    }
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
  }
}
