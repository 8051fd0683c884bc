package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One descent by sequential quadratic programming, on finite differences. A step measures the
 * slopes, solves a {@link QuadraticProgram}, tries several lengths at once, and then projects the
 * whole step and the best length back onto the constraints. An exact penalty chooses among them
 * all.
 */
final class Sqp implements Stateful {
  private static final double[] LENGTHS = {1, 0.5, 2, 0.2, 0.06, 4, 0.015, 0.003};
  private static final int MEMORY = 30;
  private static final int MOST_PROJECTIONS = 8;
  private static final int MOST_FAILURES = 3;

  /** A step aims this far inside each constraint, relative to the norm of its gradient. */
  private static final double MARGIN = 1e-14;

  /**
   * A trial point being projected onto the constraints. In {@code signed}, the kink of each
   * equality's |h| is unfolded.
   */
  private static final class Projected {
    SqpProblem.Point point;
    double[] signed;
    int setbacks;

    Projected(SqpProblem.Point point, double[] signed) {
      this.point = point;
      this.signed = signed;
    }
  }

  final SqpProblem problem;
  private final double least;

  /** The position; its value and constraints, which are empty until it is evaluated. */
  private SqpProblem.Point point = new SqpProblem.Point(new double[0], Double.NaN, new double[0]);

  private double[] multipliers = {};
  private double[] penalties = {};
  private double damping;
  private int failures = MOST_FAILURES;
  private List<double[]> moves = new ArrayList<>();
  private List<double[]> turns = new ArrayList<>();

  /** Of the last step: its move, and the slopes that it began with. */
  private double[] lastMove = {};

  private double[] lastSlope = {};
  private SparseColumns lastJacobian = new SparseColumns();

  /** The state of the step under way. */
  private boolean stepping;

  private @Nullable Linearisation slopes;
  private @Nullable DampedBfgs metric;
  private SqpProblem.Point best = point;
  private final List<Projected> projected = new ArrayList<>();
  private int projections;
  private double length;

  /** The descent ends when several steps in a row gain less than a relative {@code least}. */
  Sqp(Bounds box, double least) {
    problem = new SqpProblem(box);
    this.least = least;
  }

  void begin(double[] position) {
    point = new SqpProblem.Point(position, Double.NaN, new double[0]);
    failures = 0;
    damping = 0;
    multipliers = new double[0];
    forget();
  }

  private void forget() {
    moves.clear();
    turns.clear();
    lastMove = new double[0];
  }

  boolean ended() {
    return failures >= MOST_FAILURES;
  }

  double[] position() {
    return point.position;
  }

  Score score() {
    return Score.of(
        Arrays.stream(point.constraints).map(each -> Math.max(0, each)).sum(), point.value);
  }

  boolean pending() {
    return stepping;
  }

  void ask(Round round) {
    stepping = true;
    if (point.constraints.length == 0) {
      evaluate(
          round,
          List.of(point.position),
          points -> {
            point = points.get(0);
            multipliers = new double[point.constraints.length];
            penalties = new double[multipliers.length];
            stepping = point.usable();
            failures = stepping ? 0 : MOST_FAILURES;
          });
      return;
    }
    Linearisation here = slopes == null ? new Linearisation(problem, point, multipliers) : slopes;
    slopes = here;
    if (!here.complete()) {
      here.ask(round);
    } else if (projected.isEmpty()) {
      searchLine(round, here);
    } else {
      project(round, here);
    }
  }

  private void evaluate(
      Round round, List<double[]> positions, Consumer<List<SqpProblem.Point>> tell) {
    round.addMeasuring(
        positions.size(),
        Round.given(positions::get),
        (scores, constraints) ->
            tell.accept(
                IntStream.range(0, scores.size())
                    .mapToObj(k -> problem.point(positions.get(k), scores.get(k), constraints[k]))
                    .toList()));
  }

  private DampedBfgs hessian(Linearisation here) {
    if (lastMove.length > 0) {
      // An equality's slopes change their sign where it is crossed.
      double[] agreement = here.jacobian.rowProducts(lastJacobian, multipliers.length);
      double[] turn = Algebra.difference(here.slope, lastSlope);
      Algebra.add(turn, -1, lastJacobian.transposedTimes(multipliers));
      Arrays.setAll(multipliers, i -> agreement[i] < 0 ? -multipliers[i] : multipliers[i]);
      Algebra.add(turn, 1, here.jacobian.transposedTimes(multipliers));
      moves.add(lastMove);
      turns.add(turn);
    }
    if (moves.size() > MEMORY) {
      moves.remove(0);
      turns.remove(0);
    }
    double steepest = Arrays.stream(here.slope).map(Math::abs).max().orElse(0);
    double scale = steepest > 0 ? steepest : 1;
    damping = damping == 0 ? scale : Math.max(1e-6 * scale, damping);
    DampedBfgs hessian =
        new DampedBfgs(Arrays.stream(here.curvature).map(each -> each + damping).toArray());
    IntStream.range(0, moves.size()).forEach(k -> hessian.update(moves.get(k), turns.get(k)));
    return hessian;
  }

  /** Solves the QP subproblem at a position whose constraints have the given values. */
  private QuadraticProgram solve(
      double[] slope,
      DampedBfgs hessian,
      SparseColumns jacobian,
      double[] position,
      double[] values,
      double slack) {
    int height = values.length;
    double[] lower = new double[height + slope.length];
    double[] upper = new double[lower.length];
    double[] squares = jacobian.rowProducts(jacobian, height);
    for (int i = 0; i < height; i++) {
      double depth = problem.depth(i);
      double excess = Math.max(0, Math.max(values[i], problem.mirrored(i, values[i])));
      double margin = MARGIN * Math.sqrt(squares[i]) + Math.min(slack * excess, depth);
      upper[i] = -margin - values[i];
      lower[i] = Math.min(upper[i], margin - 2 * depth - values[i]);
    }
    for (int i = 0; i < slope.length; i++) {
      int d = problem.free[i];
      lower[height + i] = (problem.box.lower(d) - position[d]) / problem.box.width(d);
      upper[height + i] = (problem.box.upper(d) - position[d]) / problem.box.width(d);
    }
    QuadraticProgram program = new QuadraticProgram(slope, hessian, jacobian, lower, upper);
    for (int i = 0; i < slope.length; i++) {
      // A coordinate whose bound is active lands on it exactly.
      double force = program.multipliers[height + i];
      program.step[i] =
          force == 0 ? program.step[i] : (1 + 1e-15) * (force > 0 ? upper : lower)[height + i];
    }
    return program;
  }

  private void searchLine(Round round, Linearisation here) {
    DampedBfgs hessian = hessian(here);
    metric = new DampedBfgs(hessian.diagonal);
    QuadraticProgram program =
        solve(here.slope, hessian, here.jacobian, point.position, point.constraints, 0);
    multipliers = Arrays.copyOf(program.multipliers, multipliers.length);
    double[] squares = here.jacobian.rowProducts(here.jacobian, multipliers.length);
    double steepness = Math.sqrt(Algebra.dot(here.slope, here.slope) / here.slope.length);
    for (int i = 0; i < penalties.length; i++) {
      // A constraint that is inactive here may be violated along the step, so it needs a penalty.
      double size =
          Math.max(
              Math.abs(multipliers[i]),
              squares[i] > 0 ? 0.01 * steepness / Math.sqrt(squares[i]) : 0);
      penalties[i] = Math.max(2 * size, size + penalties[i] / 4);
    }
    List<double[]> positions =
        Arrays.stream(LENGTHS)
            .mapToObj(each -> problem.moved(point.position, each, program.step))
            .toList();
    evaluate(
        round,
        positions,
        points -> {
          best = point;
          points.forEach(this::offer);
          length = best.equals(point) ? 0 : LENGTHS[points.indexOf(best)];
          projections = 0;
          Stream.of(points.get(0), best.equals(point) ? points.get(3) : best)
              .distinct()
              .filter(SqpProblem.Point::usable)
              .forEach(
                  each -> {
                    Projected start = new Projected(point, point.constraints);
                    follow(start, each, here);
                    projected.add(start);
                  });
          continueOrEnd(here);
        });
  }

  /**
   * Moves a projection to a new point. Each constraint's value is taken as it is or mirrored about
   * an equality's kink, whichever is nearer to the linear prediction.
   */
  private void follow(Projected from, SqpProblem.Point to, Linearisation here) {
    double[] change =
        here.jacobian.times(problem.between(from.point.position, to.position), multipliers.length);
    double[] signed = to.constraints.clone();
    for (int i = 0; i < signed.length; i++) {
      double value = signed[i];
      double turned = problem.mirrored(i, value);
      double predicted = from.signed[i] + change[i];
      double other =
          from.point.equals(point) ? predicted : problem.mirrored(i, from.signed[i]) + change[i];
      double plain = Math.min(Math.abs(value - predicted), Math.abs(value - other));
      signed[i] =
          Math.min(Math.abs(turned - predicted), Math.abs(turned - other)) < plain ? turned : value;
    }
    from.setbacks += from.point.equals(point) || penalty(to) < 0.7 * penalty(from.point) ? 0 : 1;
    from.point = to;
    from.signed = signed;
  }

  private void project(Round round, Linearisation here) {
    double[] level = new double[here.slope.length];
    List<double[]> positions = new ArrayList<>();
    for (Projected each : projected) {
      double[] position = each.point.position;
      positions.add(
          problem.moved(
              position,
              1,
              solve(
                      level,
                      Objects.requireNonNull(metric),
                      here.jacobian,
                      position,
                      each.signed,
                      0.02)
                  .step));
    }
    evaluate(
        round,
        positions,
        points -> {
          for (int k = 0; k < points.size(); k++) {
            follow(projected.get(k), points.get(k), here);
            SqpProblem.Point before = best;
            offer(points.get(k));
            length =
                k == 0 && !before.equals(best)
                    ? Math.max(length, projections == 0 || length > 0 ? 1 : 0.5)
                    : length;
          }
          projections++;
          continueOrEnd(here);
        });
  }

  private void continueOrEnd(Linearisation here) {
    projected.removeIf(
        each ->
            projections >= MOST_PROJECTIONS
                || each.setbacks > 2
                || !each.point.usable()
                || each.point.feasible());
    if (!projected.isEmpty()) {
      return;
    }
    double gain = merit(point) - merit(best);
    failures = gain > least * Math.abs(merit(best)) ? 0 : failures + 1;
    lastMove = problem.between(point.position, best.position);
    lastSlope = here.slope;
    lastJacobian = here.jacobian;
    damping *= gain <= 0 ? 30 : length >= 1 ? 0.2 : length >= 0.5 ? 1 : 3;
    if (gain <= 0) {
      forget();
    }
    point = best;
    slopes = null;
    metric = null;
    stepping = false;
  }

  private void offer(SqpProblem.Point tried) {
    best = tried.usable() && merit(tried) < merit(best) ? tried : best;
  }

  private double merit(SqpProblem.Point of) {
    return of.value + penalty(of);
  }

  private double penalty(SqpProblem.Point of) {
    double sum = 0;
    for (int i = 0; i < penalties.length; i++) {
      sum += Math.max(0, of.constraints[i]) * penalties[i];
    }
    return sum;
  }

  @Override
  public void state(State state) {
    state.part("problem", problem);
    point =
        new SqpProblem.Point(
            state.numbers("position", point.position),
            state.number("value", point.value),
            state.numbers("constraints", point.constraints));
    multipliers = state.numbers("multipliers", multipliers);
    penalties = state.numbers("penalties", penalties);
    damping = state.number("damping", damping);
    failures = state.count("failures", failures);
    moves = new ArrayList<>(List.of(state.rows("moves", moves.toArray(new double[0][]))));
    turns = new ArrayList<>(List.of(state.rows("turns", turns.toArray(new double[0][]))));
    lastMove = state.numbers("last move", lastMove);
    lastSlope = state.numbers("last slope", lastSlope);
    state.part("last jacobian", lastJacobian);
  }
}
