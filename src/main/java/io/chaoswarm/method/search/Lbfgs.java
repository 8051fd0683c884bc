package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Quasi-Newton descent (L-BFGS) on central differences, each gradient and each line search being
 * one batch. It refines every new best point, and between those starts from random ones.
 */
public final class Lbfgs implements Search {
  private static final double NUDGE = 1e-6;

  private static final int MEMORY = 40;
  private static final double[] LENGTHS = {1, 0.5, 2, 0.2, 5, 0.05, 25, 0.01, 1e-3, 1e-5};

  /** Steps that gain less than this share of what is left to the best point count as failures. */
  private static final double SLOW = 1e-3;

  private final Bounds box;
  private MirroredBox space;
  private List<double[]> moves = new ArrayList<>();
  private List<double[]> turns = new ArrayList<>();
  private double[] point = new double[0];
  private double[] lastPoint = new double[0];
  private double[] lastSlope = new double[0];
  private Score score = Score.NONE;

  /** The best score of the run when it could last refine that no further. */
  private Score refined = Score.NONE;

  private boolean refining;
  private int failures = Integer.MAX_VALUE;
  private int starts;

  public Lbfgs(Bounds box) {
    this.box = box;
    space = new MirroredBox(box, false);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    RandomStream random = now.random();
    Score leader = swarm.bestScore();
    boolean due = Gains.beyondRounding(leader, refined);
    if (failures > 1 || (due && !refining && leader.beats(score))) {
      refining = due;
      restart(swarm, random);
    }
    if (refining && leader.beats(score)) {
      point = space.point(swarm.bestPosition());
      score = leader;
    }
    double[] slope = new double[point.length];
    double[] softness = new double[point.length];
    measure(swarm, slope, softness);
    remember(slope);
    Score before = score;
    searchLine(swarm, direction(slope, softness));
    boolean gained =
        Gains.beyondRounding(score, before)
            && !(before.value() - score.value() < SLOW * (score.value() - leader.value()));
    failures = gained ? 0 : failures + 1;
    if (!score.beats(before)) {
      forget();
    }
    if (failures > 1 && (refining || score.beats(leader))) {
      refined = swarm.bestScore();
    }
  }

  private void restart(Population swarm, RandomStream random) {
    forget();
    failures = 0;
    starts++;
    space = space();
    point = space.random(random, 0);
    score =
        refining ? Score.NONE : new Batches(swarm).evaluate(1, i -> space.position(point)).get(0);
  }

  private MirroredBox space() {
    return new MirroredBox(box, starts % 2 == 0);
  }

  private void forget() {
    moves.clear();
    turns.clear();
    lastPoint = new double[0];
  }

  /** The softness of a coordinate is the inverse of its curvature. */
  private void measure(Population swarm, double[] slope, double[] softness) {
    int[] coordinates = new int[2 * point.length];
    double[] values = new double[coordinates.length];
    for (int k = 0; k < values.length; k++) {
      coordinates[k] = space.free[k / 2];
      values[k] = space.coordinate(k / 2, point[k / 2] + (k % 2 == 0 ? NUDGE : -NUDGE));
    }
    List<Score> scores = new Batches(swarm).vary(space.position(point), coordinates, values);
    for (int i = 0; i < point.length; i++) {
      double up = scores.get(2 * i).value() - score.value();
      double down = scores.get(2 * i + 1).value() - score.value();
      double curvature = Math.abs(up + down) / (NUDGE * NUDGE);
      slope[i] = Double.isFinite(curvature) ? (up - down) / (2 * NUDGE) : 0;
      // Where it is straight, a step crosses no more than the box.
      softness[i] = slope[i] == 0 ? 0 : 1 / Math.max(curvature, Math.abs(slope[i]));
    }
  }

  private void remember(double[] slope) {
    if (lastPoint.length > 0) {
      double[] move = Algebra.difference(point, lastPoint);
      double[] turn = Algebra.difference(slope, lastSlope);
      if (Algebra.dot(move, turn) > 0) {
        moves.add(move);
        turns.add(turn);
      }
    }
    if (moves.size() > MEMORY) {
      moves.remove(0);
      turns.remove(0);
    }
    lastPoint = point;
    lastSlope = slope;
  }

  /** Nocedal's two loops. The step is the opposite of this. */
  private double[] direction(double[] slope, double[] softness) {
    double[] direction = slope.clone();
    double[] shares = new double[moves.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      shares[k] = Algebra.dot(moves.get(k), direction) / Algebra.dot(moves.get(k), turns.get(k));
      Algebra.add(direction, -shares[k], turns.get(k));
    }
    double scale =
        shares.length == 0
            ? 1
            : scale(moves.get(shares.length - 1), turns.get(shares.length - 1), softness);
    Arrays.setAll(direction, i -> scale * softness[i] * direction[i]);
    for (int k = 0; k < shares.length; k++) {
      Algebra.add(
          direction,
          shares[k]
              - Algebra.dot(turns.get(k), direction) / Algebra.dot(moves.get(k), turns.get(k)),
          moves.get(k));
    }
    return direction;
  }

  private static double scale(double[] move, double[] turn, double[] softness) {
    double[] softened = new double[turn.length];
    Arrays.setAll(softened, i -> softness[i] * turn[i]);
    return Algebra.dot(move, turn) / Algebra.dot(turn, softened);
  }

  private void searchLine(Population swarm, double[] direction) {
    IntFunction<double[]> along =
        k -> {
          double[] moved = point.clone();
          Algebra.add(moved, -LENGTHS[k], direction);
          return moved;
        };
    List<Score> scores =
        new Batches(swarm).evaluate(LENGTHS.length, k -> space.position(along.apply(k)));
    int best = Score.best(scores);
    if (scores.get(best).beats(score)) {
      point = along.apply(best);
      score = scores.get(best);
    }
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    failures = state.count("failures", failures);
    refining = state.flag("refining", refining);
    score = state.score("score", score);
    refined = state.score("refined", refined);
    point = state.numbers("point", point);
    lastPoint = state.numbers("last point", lastPoint);
    lastSlope = state.numbers("last slope", lastSlope);
    moves = new ArrayList<>(List.of(state.rows("moves", moves.toArray(new double[0][]))));
    turns = new ArrayList<>(List.of(state.rows("turns", turns.toArray(new double[0][]))));
    space = space();
  }
}
