package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A search for small budgets. After a small Latin hypercube it fits a {@link QuadraticModel} to the
 * points near its best one, and tries the model's minimum within a radius, which follows how well
 * the model predicts. It works in shares of the box's widths, and tries a swarm's worth at a time.
 */
public final class TrustRegion implements Search {
  private static final double LEAST_ROUGHNESS = 1e-6;
  private static final double MOST_ROUGHNESS = 1e6;
  private static final int MOST_FITTED = 160;

  /** The number of points fitted per coefficient of the model. */
  private static final double OVERFITTED = 1.3;

  /** In shares of the widths: how far the first points lie from the middle, and the radius. */
  private static final double DESIGN_REACH = 0.25;

  private static final double FIRST_RADIUS = 0.2;
  private static final double LEAST_RADIUS = 1e-9;

  /**
   * A point is near within NEAR radii, and a direction is well sampled from a coverage of KNOWN.
   */
  private static final double NEAR = 2;

  private static final double KNOWN = 0.2;

  /** A start ends after this many steps per variable without a gain. */
  private static final int PATIENCE = 10;

  private final Unvisited unvisited;
  private final int n;
  private List<double[]> points = new ArrayList<>();
  private List<Score> scores = new ArrayList<>();
  private int centre;
  private double radius = FIRST_RADIUS;
  private double roughness = 1;
  private Ellipsoid region;

  /** Whether the last step failed, and the number of steps since this start last gained. */
  private boolean failed;

  private int idle;
  private int starts = 1;
  private boolean afresh;

  public TrustRegion(Job job) {
    unvisited = new Unvisited(job);
    n = unvisited.dimension();
    region = new Ellipsoid(n);
  }

  /** Evaluates the initial design: the centre of the box, and pairs of points mirrored about it. */
  @Override
  public void start(Population swarm, Iteration now) {
    int size = swarm.size();
    int count = (2 * n + size) / size * size;
    double[][] design = new double[count + 1][n];
    Arrays.fill(design[0], 0.5);
    for (int i = 0; i < n; i++) {
      int[] levels = now.random().permutation(count / 2);
      for (int pair = 0; pair < levels.length; pair++) {
        double offset =
            DESIGN_REACH
                * (levels[pair] + 1.0)
                / levels.length
                * (now.random().below(2) == 0 ? 1 : -1);
        design[2 * pair + 1][i] = 0.5 + offset;
        design[2 * pair + 2][i] = 0.5 - offset;
      }
    }
    List<double[]> first = fresh(Arrays.asList(design).subList(0, size), point -> 0, now);
    swarm.scatter(Round.given(k -> unvisited.position(first.get(k))));
    // Read the positions back: the problem's own starting points replace the first ones.
    Arrays.stream(swarm.positions(IntStream.range(0, size).toArray()))
        .map(unvisited::shares)
        .forEach(points::add);
    unvisited.reset(points);
    scores.addAll(swarm.scores());
    evaluate(swarm, fresh(Arrays.asList(design).subList(size, count), point -> 0, now));
    centre = Score.best(scores);
  }

  private List<double[]> fresh(
      List<double[]> wanted, ToDoubleFunction<double[]> cost, Iteration now) {
    return wanted.stream().map(point -> unvisited.take(point, radius, cost, now.random())).toList();
  }

  private void evaluate(Population swarm, List<double[]> batch) {
    scores.addAll(
        swarm.tryCandidates(batch.size(), Round.given(k -> unvisited.position(batch.get(k)))));
    points.addAll(batch);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    int first = points.size();
    if (afresh || !Double.isFinite(value(centre))) {
      evaluate(
          swarm,
          fresh(
              Stream.generate(() -> remote(now.random())).limit(swarm.size()).toList(),
              point -> 0,
              now));
      centre = first + Score.best(scores.subList(first, scores.size()));
      afresh = false;
      return;
    }
    List<Integer> near = nearest();
    double[][] steps = near.stream().map(points::get).map(this::stepTo).toArray(double[][]::new);
    QuadraticModel model =
        fit(steps, near.stream().mapToDouble(k -> value(k) - value(centre)).toArray(), now);
    double[] step = lowest(model, 1);
    double length = Algebra.norm(step);
    Eigenbasis coverage = coverage(steps);
    boolean useless = !(model.rise(step) < 0) || isKnown(step, steps);
    boolean explores = useless || (failed && coverage.values[0] < KNOWN);
    List<double[]> wanted =
        proposals(model, explores ? null : step, coverage, swarm.size(), now.random());
    evaluate(swarm, fresh(wanted, point -> model.rise(stepTo(point)), now));
    double ratio = (value(first) - value(centre)) / model.rise(step);
    int best = first + Score.best(scores.subList(first, scores.size()));
    boolean gained = scores.get(best).beats(scores.get(centre));
    idle = Gains.beyond(1e-13, scores.get(best), scores.get(centre)) ? 0 : idle + 1;
    centre = gained ? best : centre;
    failed = !explores && !(ratio > 0.1);
    double factor =
        explores ? (useless && !gained ? 0.5 : 1) : resizing(ratio, length, swarm.size());
    radius = Math.min(Math.sqrt(n) / 2, radius * factor);
    region.adapt(model.hessian);
    if (radius < LEAST_RADIUS || idle > PATIENCE * n) {
      restart();
    }
  }

  /**
   * The factor on the radius after a step, where {@code ratio} is its actual over its predicted
   * gain. A failed step also improves the model, so in a small batch it shrinks the radius only a
   * little.
   */
  private double resizing(double ratio, double length, int tried) {
    if (ratio > 0.1) {
      return Math.max(0.5, ratio > 0.7 ? 2 * length : length);
    }
    double shrunk = Math.max(0.1, 0.6 * length);
    return tried > n ? shrunk : Math.sqrt(Math.sqrt(shrunk));
  }

  private double value(int point) {
    return scores.get(point).value();
  }

  /** Restarts with the first radius at the best point, or every third time far from all points. */
  private void restart() {
    afresh = starts++ % 3 == 0;
    centre = Score.best(scores);
    radius = FIRST_RADIUS;
    roughness = 1;
    idle = 0;
    failed = true;
    region = new Ellipsoid(n);
  }

  private double[] remote(RandomStream random) {
    return Stream.generate(
            () -> DoubleStream.generate(() -> 0.1 + 0.8 * random.uniform()).limit(n).toArray())
        .limit(4)
        .max(
            Comparator.comparingDouble(
                point ->
                    points.stream()
                        .mapToDouble(other -> distance(point, other))
                        .min()
                        .orElseThrow()))
        .orElseThrow();
  }

  private static double distance(double[] a, double[] b) {
    return Algebra.norm(Algebra.difference(a, b));
  }

  /**
   * The points to fit, nearest first. Clusters left by a search at a smaller radius are thinned.
   */
  private List<Integer> nearest() {
    double[][] steps = points.stream().map(this::stepTo).toArray(double[][]::new);
    double[] distances = Arrays.stream(steps).mapToDouble(Algebra::norm).toArray();
    int most = Math.min(MOST_FITTED, (int) (OVERFITTED * (n + 1) * (n + 2) / 2) + 2);
    List<Integer> near = new ArrayList<>(List.of(centre));
    IntStream.range(0, distances.length)
        .filter(k -> distances[k] > 0.01 && Double.isFinite(value(k)))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> distances[k]))
        .takeWhile(k -> near.size() < most)
        .forEach(
            k -> {
              if (near.stream()
                  .allMatch(other -> distance(steps[k], steps[other]) > 0.05 * distances[k])) {
                near.add(k);
              }
            });
    return near;
  }

  private double[] stepTo(double[] point) {
    double[] step = Algebra.difference(point, points.get(centre));
    Algebra.scale(step, 1 / radius);
    return region.inward(step);
  }

  private static boolean isKnown(double[] step, double[][] steps) {
    double length = Algebra.norm(step);
    return Arrays.stream(steps).anyMatch(other -> distance(step, other) <= 1e-3 * length);
  }

  /** Fits with the current roughness and with 3 times or a third of it, and keeps the likelier. */
  private QuadraticModel fit(double[][] steps, double[] rises, Iteration now) {
    double other =
        Math.max(
            LEAST_ROUGHNESS,
            Math.min(MOST_ROUGHNESS, now.number() % 2 == 0 ? 3 * roughness : roughness / 3));
    QuadraticModel model = new QuadraticModel(steps, rises, roughness * radius);
    QuadraticModel rival = new QuadraticModel(steps, rises, other * radius);
    roughness = rival.misfit < model.misfit ? other : roughness;
    return rival.misfit < model.misfit ? rival : model;
  }

  private double[] lowest(QuadraticModel model, double reach) {
    double[] here = points.get(centre);
    return region.lowest(
        model,
        reach,
        Arrays.stream(here).map(x -> -x / radius).toArray(),
        Arrays.stream(here).map(x -> (1 - x) / radius).toArray());
  }

  /** How well the near points span each direction. */
  private Eigenbasis coverage(double[][] steps) {
    DMatrixRMaj moments = new DMatrixRMaj(n, n);
    for (double[] step : steps) {
      double far = Algebra.dot(step, step) / (NEAR * NEAR);
      for (int at = 0; at < n * n; at++) {
        moments.plus(at, step[at / n] * step[at % n] / (1 + far * far * far));
      }
    }
    return new Eigenbasis(moments);
  }

  /**
   * The model's step, if there is one, and with further workers the same in other radii, steps in
   * the directions that are least known, and random ones.
   */
  private List<double[]> proposals(
      QuadraticModel model,
      double @Nullable [] step,
      Eigenbasis coverage,
      int count,
      RandomStream random) {
    List<double[]> steps = new ArrayList<>(Stream.ofNullable(step).toList());
    for (int k = 0; steps.size() < count; k++) {
      double[] next = k % 3 == 1 && k < 9 ? lowest(model, k == 1 ? 0.3 : k == 4 ? 3 : 0.1) : null;
      if (next == null
          || !(model.rise(next) < 0)
          || isKnown(next, steps.toArray(new double[0][]))) {
        next = k < n ? coverage.vectors[k].clone() : random.normals(n);
        Algebra.scale(next, (k < n ? 1 : 0.3 + 1.5 * random.uniform()) / Algebra.norm(next));
        next = better(model, next);
      }
      steps.add(next);
    }
    return steps.stream().map(this::moved).toList();
  }

  /** A step or its opposite: the one that the box leaves longer, or else that the model prefers. */
  private double[] better(QuadraticModel model, double[] step) {
    double[] back = Arrays.stream(step).map(x -> -x).toArray();
    double lead =
        distance(moved(step), points.get(centre)) - distance(moved(back), points.get(centre));
    return (Math.abs(lead) > 0.3 * radius * Algebra.norm(region.outward(step))
            ? lead > 0
            : model.rise(step) < model.rise(back))
        ? step
        : back;
  }

  private double[] moved(double[] step) {
    double[] here = points.get(centre);
    double[] across = region.outward(step);
    return IntStream.range(0, n)
        .mapToDouble(i -> Math.max(0, Math.min(1, here[i] + radius * across[i])))
        .toArray();
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    points = new ArrayList<>(List.of(state.rows("points", points.toArray(new double[0][]))));
    unvisited.reset(points);
    scores = state.scores("scores", scores);
    centre = state.count("centre", centre);
    radius = state.number("radius", radius);
    roughness = state.number("roughness", roughness);
    state.part("region", region);
    failed = state.flag("failed", failed);
    idle = state.count("idle", idle);
    starts = state.count("starts", starts);
    afresh = state.flag("afresh", afresh);
  }
}
