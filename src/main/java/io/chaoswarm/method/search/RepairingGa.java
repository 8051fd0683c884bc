package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A genetic algorithm that moves along linear constraints. A child is its parent with a few
 * coordinates mutated or taken from a mate, which {@link LinearConstraints} then repairs, and it
 * competes only with that parent. It retires if no constraint is linear.
 */
public final class RepairingGa implements AskTellSearch {
  private static final int FIRST_SIZE = 64;
  private static final int LARGEST_SIZE = 1024;
  private static final double MUTATED = 0.4;

  /** The chance that a crossover takes yet another coordinate. */
  private static final double FURTHER = 0.75;

  /** A mutation is as likely in each decade from a variable's range down to this share of it. */
  private static final double LEAST_REACH = 1e-3;

  /**
   * Slopes are measured at the least feasible of this many random points, so that no difference
   * step crosses an equality's kink.
   */
  private static final int BASES = 8;

  private static final int MOST_SLOPES = 1 << 20;

  private final ValueSpace space;
  private final LinearConstraints linear;
  private double[][] members = {};
  private List<Score> scores = List.of();
  private Stagnation stagnation = new Stagnation(0, 0);
  private boolean ended = true;

  private int starts;

  /** The measurement of the slopes: its rounds so far, its point, and the constraints there. */
  private int measured;

  private double[] base = {};
  private double[] atBase = {};
  private double[][] slopes = {};

  public RepairingGa(Job job) {
    space = new ValueSpace(job);
    linear = new LinearConstraints(space);
  }

  @Override
  public void ask(Round round) {
    if (starts == 0 && measured == 0) {
      chooseBase(round);
    } else if (pending()) {
      measureSlopes(round);
    } else {
      breed(round);
    }
  }

  @Override
  public boolean pending() {
    return measured > 0;
  }

  private void chooseBase(Round round) {
    double[][] points =
        Stream.generate(() -> space.random(round.random)).limit(BASES).toArray(double[][]::new);
    // Random binaries often satisfy a sum constraint by chance, so one point has them all at 0.
    Arrays.setAll(points[0], d -> space.steps[d] > 0 ? space.lower[d] : points[0][d]);
    space.evaluate(
        round,
        points,
        (found, values) -> {
          int chosen =
              IntStream.range(0, BASES)
                  .boxed()
                  .max(
                      Comparator.comparingLong(
                              (Integer k) ->
                                  Arrays.stream(values[k]).filter(value -> value > 0).count())
                          .thenComparingDouble(k -> found.get(k).violation()))
                  .orElseThrow();
          base = points[chosen];
          atBase = values[chosen];
          boolean fits = (long) atBase.length * base.length <= MOST_SLOPES;
          slopes = new double[fits ? atBase.length : 0][base.length];
          measured = fits ? 1 : 0;
          starts = fits ? 0 : 1;
        });
  }

  /**
   * Measures the constraints' slopes in two passes. Short steps show how far each variable can move
   * before it meets a constraint, and long steps then give the slopes to full precision.
   */
  private void measureSlopes(Round round) {
    // The constraints' values hint at the scale of an open variable.
    double farthest = Arrays.stream(atBase).filter(Double::isFinite).max().orElse(0);
    double[][] points = new double[space.free.length][];
    for (int k = 0; k < points.length; k++) {
      int d = space.free[k];
      double length = measured == 1 ? 1e-4 * space.reach(d, farthest) : lengthShortOfAnyPlane(d);
      length =
          Math.max(length, space.steps[d])
              * (space.upper[d] - base[d] > base[d] - space.lower[d] ? 1 : -1);
      points[k] = base.clone();
      points[k][d] = space.nearest(d, base[d] + length);
    }
    space.evaluate(
        round,
        points,
        (found, values) -> {
          for (int k = 0; k < points.length; k++) {
            int d = space.free[k];
            for (int i = 0; i < slopes.length && points[k][d] != base[d]; i++) {
              slopes[i][d] = (values[k][i] - atBase[i]) / (points[k][d] - base[d]);
            }
          }
          measured = (measured + 1) % 3;
          if (measured == 0) {
            linear.assume(slopes, base, atBase);
            starts = 1;
          }
        });
  }

  private double lengthShortOfAnyPlane(int d) {
    return IntStream.range(0, slopes.length)
        .filter(i -> atBase[i] > 0 && Math.abs(slopes[i][d]) > 0)
        .mapToDouble(i -> atBase[i] / Math.abs(slopes[i][d]) / 2)
        .min()
        .orElse(space.reach(d, base[d]));
  }

  private void breed(Round round) {
    int size =
        ended
            ? Math.min(LARGEST_SIZE, Math.max(FIRST_SIZE, members.length * 3 / 2))
            : members.length;
    double[][] children = new double[size][];
    for (int k = 0; k < size; k++) {
      BitSet changed = new BitSet();
      children[k] = ended ? space.random(round.random) : child(members[k], changed, round.random);
      linear.repair(children[k], changed, round.random);
    }
    space.evaluate(
        round,
        children,
        (found, values) -> {
          linear.check(children, values);
          select(children, found, round.swarm.bestScore());
        });
  }

  private double[] child(double[] parent, BitSet changed, RandomStream random) {
    double[] child = parent.clone();
    int one = random.below(members.length);
    int other = random.below(members.length);
    double[] mate = members[scores.get(other).beats(scores.get(one)) ? other : one];
    int[] differing = Arrays.stream(space.free).filter(d -> mate[d] != parent[d]).toArray();
    boolean mutates = differing.length == 0 || random.uniform() < MUTATED;
    do {
      int d =
          mutates
              ? space.free[random.below(space.free.length)]
              : differing[random.below(differing.length)];
      child[d] = mutates ? mutant(d, parent, random) : mate[d];
      changed.set(d);
    } while (!mutates && random.uniform() < FURTHER);
    return child;
  }

  /** A mutated value. A discrete variable moves by at least one level, and inwards from a bound. */
  private double mutant(int d, double[] parent, RandomStream random) {
    double value = parent[d];
    // An open variable near 0 may have to become as large as another.
    double size = random.uniform() < 0.5 ? value : parent[random.below(parent.length)];
    double step =
        space.reach(d, size) * StrictMath.pow(LEAST_REACH, random.uniform()) * random.normals(1)[0];
    step = Math.copySign(Math.max(Math.abs(step), space.steps[d]), step);
    double moved = space.nearest(d, value + step);
    return moved != value ? moved : space.nearest(d, value - step);
  }

  private void select(double[][] children, List<Score> found, Score leader) {
    if (ended) {
      starts += members.length > 0 ? 1 : 0;
      members = children;
      scores = found;
      stagnation = new Stagnation(10, 100 + 10 * space.free.length);
    }
    scores = new ArrayList<>(scores);
    for (int k = 0; k < children.length; k++) {
      if (!scores.get(k).beats(found.get(k))) {
        members[k] = children[k];
        scores.set(k, found.get(k));
      }
    }
    int[] ranked = Score.ranked(scores);
    ended =
        stagnation.reached(scores.get(ranked[0]), scores.get(ranked[ranked.length / 2]), leader);
  }

  /** Whether it has found an equality, which other populations can hardly follow. */
  public boolean followsEquality() {
    return linear.anyEquality();
  }

  @Override
  public boolean retired() {
    return starts > 0 && !linear.any();
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    ended = state.flag("ended", ended);

    members = state.rows("members", members);
    scores = state.scores("scores", scores);
    state.part("stagnation", stagnation);
    state.part("constraints", linear);
  }
}
