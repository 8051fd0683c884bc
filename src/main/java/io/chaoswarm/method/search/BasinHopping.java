package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Chooses where descents start, by monotonic basin hopping (Wales and Doye 1997; Leary 2000): near
 * the lowest minimum of a series of them. A series ends after many hops that find no lower one, and
 * the next begins at random.
 */
final class BasinHopping implements Stateful {
  /** A series ends after this many hops in a row without a gain, plus one for each variable. */
  private static final int PATIENCE = 5;

  /**
   * The share of hops that redraw a run of adjacent coordinates, which often describe one thing,
   * such as an atom. The other hops perturb every coordinate.
   */
  private static final double REDRAWING = 0.5;

  /** The probability of extending a redrawn run, which makes its mean length about three. */
  private static final double LONGER = 0.7;

  /**
   * A perturbation's size, as a share of the box's widths. It adapts by STEP_FACTOR so that half of
   * the perturbations leave the basin.
   */
  private static final double FIRST_STEP = 0.1;

  private static final double LONGEST_STEP = 0.5;
  private static final double STEP_FACTOR = 1.1;

  private final Bounds box;
  private final int[] free;
  private double[] base = {};
  private Score lowest = Score.NONE;
  private double step = FIRST_STEP;

  /** The walkers whose present descent began with a shake. */
  private final BitSet shaken = new BitSet();

  private int failures;

  BasinHopping(Bounds box) {
    this.box = box;
    free = new MirroredBox(box, false).free;
  }

  /** The position at which a walker's next descent starts, or none if a series begins. */
  Optional<double[]> next(int walker, RandomStream random) {
    if (base.length == 0 || failures > PATIENCE + free.length) {
      lowest = Score.NONE;
      base = new double[0];
      failures = 0;
      return Optional.empty();
    }
    double[] start = base.clone();
    shaken.set(walker, random.uniform() >= REDRAWING);
    if (shaken.get(walker)) {
      for (int d : free) {
        double moved = start[d] + step * box.width(d) * (2 * random.uniform() - 1);
        start[d] = box.clamp(d, 2 * box.clamp(d, moved) - moved);
      }
    } else {
      int i = random.below(free.length);
      do {
        start[free[i]] = box.at(free[i], random.uniform());
        i = (i + 1) % free.length;
      } while (random.uniform() < LONGER);
    }
    return Optional.of(start);
  }

  /** Takes in where a descent has ended. */
  void tell(int walker, double[] position, Score score) {
    boolean lower = Gains.clear(score, lowest);
    if (shaken.get(walker)) {
      boolean left = lower || Gains.clear(lowest, score);
      step = left ? step / STEP_FACTOR : Math.min(LONGEST_STEP, step * STEP_FACTOR);
      shaken.clear(walker);
    }
    failures = lower ? 0 : failures + 1;
    if (score.beats(lowest)) {
      base = position;
      lowest = score;
    }
  }

  /** The score of the lowest minimum in the current series. */
  Score lowest() {
    return lowest;
  }

  @Override
  public void state(State state) {
    base = state.numbers("base", base);
    lowest = state.score("lowest", lowest);
    step = state.number("step", step);
    int[] walkers = state.counts("shaken", shaken.stream().toArray());
    shaken.clear();
    Arrays.stream(walkers).forEach(shaken::set);
    failures = state.count("failures", failures);
  }
}
