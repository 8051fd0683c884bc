package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import io.chaoswarm.support.Powers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Changes one coordinate of the best point at a time, near and far, and then tries the changes that
 * helped together. On a separable problem, each coordinate thus gains from every batch.
 */
public final class Coordinates implements Stage {
  private static final double FOLLOWED = 0.35;
  private static final double ANYWHERE = 0.2;
  private static final double LOG_OF_LEAST_REACH = Powers.log(1e-3);

  private final Swarm swarm;
  private final Box box;
  private final int[] free;

  /** The next step of each free coordinate, which grows with success and turns with failure. */
  private final double[] strides;

  private int next;

  public Coordinates(Swarm swarm) {
    this.swarm = swarm;
    box = swarm.box();
    free = new Unfolded(box, false).free;
    strides = new double[free.length];
  }

  @Override
  public void step(Dice dice) {
    double[] base = swarm.leaderPosition();
    Score before = swarm.leaderScore();
    int first = next;
    int[] coordinates = new int[Math.min(swarm.particles(), 4 * free.length)];
    double[] values = new double[coordinates.length];
    for (int trial = 0; trial < values.length; trial++, next = (next + 1) % free.length) {
      coordinates[trial] = free[next];
      values[trial] = proposal(next, base[free[next]], dice);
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

  private double proposal(int i, double x, Dice dice) {
    int d = free[i];
    double kind = dice.next();
    double width =
        box.width(d) > Unfolded.WIDEST
            ? Math.min(box.width(d), 10 * Math.max(1, Math.abs(x)))
            : box.width(d);
    if (kind < FOLLOWED && x + strides[i] != x) {
      double stride = strides[i];
      strides[i] = Math.abs(stride) < 1e-30 * width ? 0 : -0.6 * stride;
      return box.clamp(d, x + 1.5 * stride);
    } else if (kind >= 1 - ANYWHERE) {
      return box.at(d, dice.next());
    }
    double decades = kind < FOLLOWED ? 5 : 1;
    double reach = width * Powers.exp(decades * LOG_OF_LEAST_REACH * dice.next());
    return box.clamp(d, x + reach * (dice.next() - 0.5));
  }

  @Override
  public int starts() {
    return 1;
  }

  @Override
  public void keep(Ledger ledger) {
    ledger.fill(strides);
    next = ledger.whole(next);
  }
}
