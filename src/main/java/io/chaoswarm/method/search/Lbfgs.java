package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One quasi-Newton descent (L-BFGS) on finite differences. A step is two batches: the gradient, and
 * a line search.
 */
final class Lbfgs implements Stateful {
  private static final double[] LENGTHS = {1, 0.5, 2, 0.2, 5, 0.05, 25, 0.01, 1e-3, 1e-5};

  /** A function's ripples can change its curvature this much from one point to the next. */
  private static final double RIPPLE = 1e4;

  /** A descent ignores a better point if it expects to overtake it within this many steps. */
  private static final double CATCHING_UP = 50;

  /** The least shares of the value that count as a gain, for the best minimum and for others. */
  private static final double FINE = 1e-12;

  private static final double ROUGH = 1e-8;

  /** Whether there are enough variables to make a gradient costly. */
  private final boolean many;

  /** A step fails if it gains less than this share of the gap to the score it has to beat. */
  private final double slow;

  /** The period, in steps, of central differences, which also measure the curvatures. */
  private final int centralEvery;

  private final SecantPairs pairs = new SecantPairs();
  private final WorkingSet working = new WorkingSet();
  MirroredBox space;
  private double[] point = {};
  Score score = Score.NONE;

  /** Whether it starts from the run's best point, and goes on to the last digits. */
  boolean refining;

  private int failures = Integer.MAX_VALUE;

  /** The inverse of each coordinate's curvature, and the steps that may still use it. */
  private double[] diagonal = {};

  private int forwardSteps;

  /** The number of improving steps in a row, and a moving average of their gain (pace). */
  int streak;

  private double pace;

  /** Whether a step has failed since the start, so that forward differences are too coarse. */
  private boolean precise;

  /** The gradient of the step under way; null between steps. */
  private @Nullable Gradient gradient;

  private Score leader = Score.NONE;

  Lbfgs(MirroredBox space, boolean many) {
    this.space = space;
    this.many = many;
    slow = many ? 1e-3 : 4e-3;
    centralEvery = many ? 20 : 5;
  }

  void start(MirroredBox within, double[] from, boolean fromTheBest) {
    space = within;
    point = from;
    refining = fromTheBest;
    score = Score.NONE;
    failures = 0;
    precise = false;
    streak = 0;
    forget();
  }

  /** Jumps to the run's best point if that is better, unless this descent will soon overtake it. */
  void follow(Population swarm) {
    Score best = swarm.bestScore();
    // A jump spoils the secant pairs, which in many variables costs more than a small gain.
    boolean catchesUp = many && streak > 0 && score.value() - best.value() < CATCHING_UP * pace;
    if (best.beats(score) && !catchesUp) {
      streak = 0;
      point = space.point(swarm.bestPosition());
      score = best;
      working.clear();
    }
  }

  boolean started() {
    return point.length > 0;
  }

  boolean ended() {
    return failures > 1;
  }

  boolean pending() {
    return gradient != null;
  }

  double[] position() {
    return space.position(point);
  }

  /**
   * Adds the next batch of a step.
   *
   * @param hoppedFrom the minimum that it has to pass, if that is not the run's best point
   * @param finished told when it has taken the run's best point as far as it can
   */
  void ask(Round round, Score hoppedFrom, Runnable finished) {
    Gradient here = gradient;
    if (here == null) {
      leader = round.swarm.bestScore();
      here = new Gradient(space, point, working.coordinates(point.length), isCentral());
      gradient = here;
    }
    if (!here.complete()) {
      here.ask(round);
      return;
    }
    score = score.beats(Score.NONE) ? score : here.score;
    SecantPairs memory = working.isWhole() ? pairs : working.pairs;
    memory.add(point, here.slope);
    double[] measured = here.inverseCurvatures;
    diagonal = measured.length == 0 ? diagonal : many ? shrunkToMedian(measured) : measured;
    double[] direction = working.restricted(memory.times(here.slope, diagonal));
    round.add(
        LENGTHS.length,
        Round.given(k -> space.position(along(direction, k))),
        scores -> {
          Score before = score;
          double[] from = point;
          int best = Score.best(scores);
          if (scores.get(best).beats(score)) {
            point = along(direction, best);
            score = scores.get(best);
          }
          judge(before, refining || !hoppedFrom.beats(Score.NONE) ? leader : hoppedFrom);
          if (many) {
            working.update(Algebra.difference(point, from), before.value() - score.value(), pace);
          }
          if (ended() && (refining || score.beats(leader))) {
            finished.run();
          }
        });
  }

  private double[] along(double[] direction, int length) {
    double[] moved = point.clone();
    Algebra.add(moved, -LENGTHS[length], direction);
    return moved;
  }

  /** A descent is given up once it is too slow to pass its rival. */
  private void judge(Score before, Score rival) {
    gradient = null;
    double gain = before.value() - score.value();
    boolean gained =
        Gains.beyond(refining || score.beats(leader) ? FINE : ROUGH, score, before)
            && !(gain < slow * (score.value() - rival.value()));

    if (working.isWhole()) {
      failures = gained ? 0 : failures + 1;
      forwardSteps = isCentral() ? centralEvery : forwardSteps - 1;
      precise |= !gained;
      pace = streak == 0 ? gain : 0.8 * pace + 0.2 * gain;
      streak = gained ? streak + 1 : 0;
      if (!score.beats(before)) {
        forget();
      }
    }
  }

  /** Forward differences cost half as much, and serve while hopping or with many variables. */
  private boolean isCentral() {
    return (!many && refining) || precise || forwardSteps == 0;
  }

  /**
   * Ripples make one point's curvatures misleading, so only what differs from their median by more
   * than ripples can is kept.
   */
  private static double[] shrunkToMedian(double[] diagonal) {
    double[] measured = Arrays.stream(diagonal).filter(each -> each > 0).sorted().toArray();
    double median = measured.length == 0 ? 0 : measured[measured.length / 2];
    return Arrays.stream(diagonal)
        .map(each -> each == 0 ? median : Math.max(each / RIPPLE, Math.min(median, each * RIPPLE)))
        .toArray();
  }

  private void forget() {
    pairs.clear();
    working.clear();
    forwardSteps = 0;
  }

  @Override
  public void state(State state) {
    failures = state.count("failures", failures);
    refining = state.flag("refining", refining);
    score = state.score("score", score);
    point = state.numbers("point", point);
    pairs.state(state);
    if (state.has("softness")) {
      diagonal = state.numbers("softness", diagonal);
      forwardSteps = state.count("forward steps", forwardSteps);
      streak = state.count("streak", streak);
      pace = state.number("pace", pace);
      precise = state.flag("precise", precise);
    }
    if (state.has("working set")) {
      state.part("working set", working);
    }
  }
}
