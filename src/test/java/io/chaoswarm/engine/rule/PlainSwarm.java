package io.chaoswarm.engine.rule;

import static io.chaoswarm.chaos.stream.ChaosAccess.CHAOS;

import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A swarm as three plain loops, which shares nothing with the engine but its random numbers. A step
 * reads and sets the fields that have a rule's names; indices count from 0.
 */
class PlainSwarm {
  static final long SEED = 7;

  final int size;
  final int dimension;
  final int planned;

  // As they were before this iteration.
  double[][] xs;
  double[][] vs;
  double[][] memories;
  final double[][] ps;
  final double[] fs;

  int t;
  int i;
  int j;
  double x;
  double v;
  double memory;
  double p;
  double g;
  double lower;
  double upper;

  /** The points that it has evaluated, from the first swarm on. */
  final List<double[]> evaluated = new ArrayList<>();

  /** The rules that it has applied. */
  private int applications;

  final Bounds box;
  private final ToDoubleFunction<double[]> minimised;
  private final double[] bestValues;
  private final List<Double> chaotic = new ArrayList<>();
  private final Streams orbit =
      Streams.of(
          CHAOS.dynamicsOf(ChaoticMap.named("logistic")),
          new SplitMix64(SEED, Threefry.Purpose.RULE_CHAOS, 0),
          1);
  private final Streams ofCoordinates;
  double[] leader = {};
  private double leadingValue = Double.POSITIVE_INFINITY;

  /** The uniform draws of the step, of which any of the wall is the last. */
  private int places = 1;

  PlainSwarm(ToDoubleFunction<double[]> minimised, Bounds box, int size, int planned) {
    this.minimised = minimised;
    this.box = box;
    this.size = size;
    this.planned = planned;
    dimension = box.dimension();
    xs = new double[size][dimension];
    vs = new double[size][dimension];
    memories = new double[size][dimension];
    ps = new double[size][];
    fs = new double[size];
    bestValues = new double[size];
    Arrays.fill(bestValues, Double.POSITIVE_INFINITY);
    ofCoordinates =
        Streams.of(
            CHAOS.dynamicsOf(ChaoticMap.named("logistic")),
            new SplitMix64(SEED, Threefry.Purpose.RULE_CHAOS, 1),
            dimension);
  }

  void scatter() {
    phase(s -> x = lower + rand(0) * (upper - lower), 1, "clamp", false);
  }

  /** A row for each particle, in which each coordinate follows a chaotic sequence. */
  double[][] chaoticRows() {
    return IntStream.range(0, size)
        .mapToObj(k -> ofCoordinates.next().clone())
        .toArray(double[][]::new);
  }

  void repeat(Runnable iteration) {
    for (t = 1; t <= planned; t++) {
      iteration.run();
    }
  }

  void phase(Consumer<PlainSwarm> step, int draws, String wall, boolean greedy) {
    phase(s -> true, step, draws, wall, greedy);
  }

  void run(Consumer<PlainSwarm> step, int draws, String wall, boolean greedy) {
    scatter();
    repeat(() -> phase(step, draws, wall, greedy));
  }

  void phase(
      Predicate<PlainSwarm> only,
      Consumer<PlainSwarm> step,
      int draws,
      String wall,
      boolean greedy) {
    places = draws + (wall.equals("redraw") ? 1 : 0);
    double[][] points = new double[size][dimension];
    double[][] velocities = new double[size][dimension];
    double[][] kept = new double[size][dimension];
    for (i = 0; i < size; i++) {
      if (!only.test(this)) {
        points[i] = null;
        velocities[i] = vs[i];
        kept[i] = memories[i];
        continue;
      }
      for (j = 0; j < dimension; j++) {
        x = xs[i][j];
        v = vs[i][j];
        memory = memories[i][j];
        p = t == 0 ? Double.NaN : ps[i][j];
        g = t == 0 ? Double.NaN : leader[j];
        lower = box.lower(j);
        upper = box.upper(j);
        step.accept(this);
        if (x < lower || x > upper) {
          meet(wall, x < lower ? lower : upper);
        }
        points[i][j] = x;
        velocities[i][j] = v;
        kept[i][j] = memory;
      }
    }
    vs = velocities;
    memories = kept;
    applications++;
    evaluate(points, greedy);
  }

  private void meet(String wall, double bound) {
    double mirrored = 2 * bound - x;
    boolean fits = mirrored >= lower && mirrored <= upper;
    x =
        switch (wall) {
          case "redraw" -> lower + rand(places - 1) * (upper - lower);
          case "reflect" -> fits ? mirrored : xs[i][j];
          default -> bound;
        };
    v =
        switch (wall) {
          case "hold" -> v;
          case "rebound" -> -v;
          case "reflect" -> fits ? -v : 0;
          default -> 0;
        };
  }

  void evaluate(double[][] points, boolean greedy) {
    for (int k = 0; k < size; k++) {
      if (points[k] == null) {
        continue;
      }
      evaluated.add(points[k]);
      double value = minimised.applyAsDouble(points[k]);
      if (!greedy || value <= fs[k]) {
        xs[k] = points[k];
        fs[k] = value;
      }
      if (value < bestValues[k]) {
        ps[k] = points[k];
        bestValues[k] = value;
      }
      if (value < leadingValue) {
        leader = points[k];
        leadingValue = value;
      }
    }
  }

  /** The step's uniform draw at a place of the text. */
  double rand(int place) {
    int perWord = places == 3 || places > 4 ? 3 : 2;
    long word = word(j % 2, place / perWord, 0x1p52 + (j >> 1));
    int part = place % perWord;
    return SplitMix64.unit(perWord == 2 ? word << (32 * part) : Long.rotateLeft(word, 21 * part));
  }

  double particleRand(int place) {
    return SplitMix64.unit(word(place % 2, place / 2, 1));
  }

  private long word(int which, long call, double counter) {
    return Threefry.word(
        which,
        Double.doubleToLongBits(0x1p52 + i) ^ (call << 32),
        Double.doubleToLongBits(counter),
        SEED,
        Threefry.Purpose.RULE.key(applications));
  }

  /** A draw inside loops, by its place among those, and by their trips and the coordinate. */
  double loopRand(int place, int... counters) {
    long word = word(0, place, 2);
    for (double counter : counters) {
      word =
          Threefry.word(
              0,
              word,
              Double.doubleToLongBits(counter),
              SEED,
              Threefry.Purpose.RULE.key(applications));
    }
    return SplitMix64.unit(word);
  }

  /** The particles from the best present value to the worst. */
  List<Integer> rankedNow() {
    return IntStream.range(0, size).boxed().sorted(Comparator.comparingDouble(k -> fs[k])).toList();
  }

  /** From 0. */
  int rankNow() {
    return rankedNow().indexOf(i);
  }

  double distance(int a, int b) {
    return Math.sqrt(
        IntStream.range(0, dimension).mapToDouble(d -> Math.pow(xs[a][d] - xs[b][d], 2)).sum());
  }

  double spent() {
    return (t - 1.0) / (planned - 1);
  }

  double iterationRand() {
    return new SplitMix64(SEED, Threefry.Purpose.RULE_ON_HOST, applications).next();
  }

  /** The chaotic number of an index in the whole run. */
  double chaos(int index) {
    while (chaotic.size() <= index) {
      chaotic.add(orbit.next(0));
    }
    return chaotic.get(index);
  }

  /** From two places. */
  double normal(int place) {
    return Math.sqrt(-2 * Math.log(1 - rand(place))) * Math.cos(2 * Math.PI * rand(place + 1));
  }

  /** Distinct other particles, from the particle's first draws. */
  int[] others(int count) {
    List<Integer> free = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    free.remove(i);
    return IntStream.range(0, count)
        .map(place -> free.remove((int) (particleRand(place) * free.size())))
        .toArray();
  }

  /** The particles from the best personal best to the worst. */
  List<Integer> ranked() {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> bestValues[k]))
        .toList();
  }

  double mean(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> row[j]).sum() / size;
  }

  double elapsed() {
    return (double) t / planned;
  }
}
