package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The simplex method of Nelder and Mead (1965), from the best point. It uses no slopes and stores
 * no matrix, so it follows a valley that is too narrow for finite differences or for a covariance.
 * The four points that a step may need are one batch. An open bound bends a valley that is straight
 * in the variables' own values, so every other start works in those.
 */
public final class NelderMead implements AskTellSearch {
  /** Reflection, expansion and the two contractions, as multiples of (worst - centroid). */
  private static final double[] STEPS = {-1, -2, -0.5, 0.5};

  private static final int REFLECTED = 0;
  private static final int EXPANDED = 1;
  private static final int OUTSIDE = 2;
  private static final int INSIDE = 3;

  /** The first simplex spans between these powers of ten of the box. */
  private static final double LARGEST = -3;

  private static final double SMALLEST = -7;

  /** The search restarts after this many steps per vertex without improving the best point. */
  private static final int PATIENCE = 15;

  /**
   * While the two kinds of start alternate, the k-th start may take k times this many steps for
   * each vertex.
   */
  private static final int TURN = 50;

  private final Job job;
  private final MirroredBox space;
  private final boolean isBent;

  /** The simplex, best vertex first; empty between starts. */
  private double[][] vertices = {};

  private double[] values = {};
  private boolean shrinks;
  private int idle;
  private long steps;
  private int starts;

  public NelderMead(Job job) {
    this.job = job;
    Bounds box = job.bounds();
    space = new MirroredBox(box, false);
    double[] probe = IntStream.range(0, box.dimension()).mapToDouble(d -> box.at(d, 0.3)).toArray();
    isBent = !job.discrete() && !Arrays.equals(probe, job.decode(probe));
  }

  private boolean inValues() {
    return isBent && starts % 2 == 0;
  }

  private double[] position(double[] vertex) {
    return inValues() ? job.encode(vertex) : space.position(vertex);
  }

  @Override
  public void ask(Round round) {
    if (vertices.length == 0) {
      starts++;
      double[][] simplex = around(space.point(round.swarm.bestPosition()), round.random);
      if (inValues()) {
        Arrays.setAll(simplex, k -> job.decode(space.position(simplex[k])));
      }
      evaluate(round, simplex, this::replaceAll);
      idle = 0;
      steps = 0;
    } else if (shrinks) {
      evaluate(
          round,
          Arrays.stream(vertices)
              .map(each -> between(vertices[0], each, 0.5))
              .toArray(double[][]::new),
          this::replaceAll);
    } else {
      Score leader = round.swarm.bestScore();
      double[] centroid = centroid();
      double[] worst = vertices[vertices.length - 1];
      evaluate(
          round,
          Arrays.stream(STEPS)
              .mapToObj(step -> between(centroid, worst, step))
              .toArray(double[][]::new),
          (tried, found) -> replaceWorst(tried, found, leader));
    }
  }

  private static double[][] around(double[] point, RandomStream random) {
    double size = StrictMath.pow(10, SMALLEST + (LARGEST - SMALLEST) * random.uniform());
    double[][] simplex = new double[point.length + 1][];
    Arrays.setAll(simplex, k -> point.clone());
    for (int i = 0; i < point.length; i++) {
      simplex[i + 1][i] += size;
    }
    return simplex;
  }

  /** The centroid of all vertices but the worst. */
  private double[] centroid() {
    double[] centroid = vertices[0].clone();
    int count = vertices.length - 1;
    for (int k = 1; k < count; k++) {
      Algebra.add(centroid, 1.0 / count, Algebra.difference(vertices[k], vertices[0]));
    }
    return centroid;
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = from.clone();
    Algebra.add(point, share, Algebra.difference(to, from));
    return point;
  }

  private void evaluate(Round round, double[][] points, BiConsumer<double[][], double[]> tell) {
    round.add(
        points.length,
        Round.given(k -> position(points[k])),
        scores ->
            tell.accept(
                points,
                scores.stream()
                    .mapToDouble(
                        score -> score.beats(Score.NONE) ? score.value() : Double.POSITIVE_INFINITY)
                    .toArray()));
  }

  private void replaceWorst(double[][] tried, double[] found, Score leader) {
    int last = values.length - 1;
    int chosen =
        found[REFLECTED] < values[last - 1]
            ? (found[EXPANDED] < Math.min(values[0], found[REFLECTED]) ? EXPANDED : REFLECTED)
            : found[REFLECTED] < values[last] ? OUTSIDE : INSIDE;
    boolean gains = Gains.beyondRounding(Score.of(0, found[chosen]), leader);
    boolean accepted = found[chosen] < values[last];
    if (accepted) {
      vertices[last] = tried[chosen];
      values[last] = found[chosen];
      replaceAll(vertices, values);
    }
    shrinks = !accepted;
    idle = gains ? 0 : idle + 1;
    steps++;
    if (idle > PATIENCE * values.length
        || (isBent && steps > (long) TURN * starts * values.length)) {
      replaceAll(new double[0][], new double[0]);
    }
  }

  private void replaceAll(double[][] points, double[] found) {
    List<Integer> order =
        IntStream.range(0, found.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> found[k]))
            .toList();
    vertices = order.stream().map(k -> points[k]).toArray(double[][]::new);
    values = order.stream().mapToDouble(k -> found[k]).toArray();
    shrinks = false;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    vertices = state.rows("vertices", vertices);
    values = state.numbers("values", values);
    shrinks = state.flag("shrinks", shrinks);
    idle = state.count("idle", idle);
    steps = state.count("steps", steps);
    starts = state.count("starts", starts);
  }
}
