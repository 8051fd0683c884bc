package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.AlgorithmBuilder;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.StoredPoints;
import io.chaoswarm.algorithm.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Differential evolution that learns F and CR from a history of successes, while its population
 * shrinks linearly: L-SHADE (Tanabe and Fukunaga 2014), and jSO (Brest, Maučec and Bošković 2017),
 * which adds schedules to it.
 */
final class Shade implements Strategy {
  private static final int FEWEST = 4;

  /** L-SHADE's terminal value: a history entry that holds it gives CR = 0 from then on. */
  private static final double TERMINAL = -1;

  /**
   * DE/current-to-pbest-w/1/bin. A coordinate that would leave the box goes half way to the wall.
   */
  private static final Rule TRIAL =
      Rule.step(
              "living = x[b]",
              "former = parents[c]",
              "mutant = x + Fw*(x[elite] - x) + F*(x[a] - if(archived, former, living))",
              "wall = clamp(mutant, lower, upper)",
              "x = if(j == certain or rand() < CR, if(wall == mutant, mutant, 0.5*x + 0.5*wall),"
                  + " x)")
          .particle("certain = randint(1, n)")
          .wall("clamp");

  static final Algorithm L_SHADE =
      builder("lshade", new Paper(false, 6, 2.6, 0.5, 0.5), n -> 18.0 * n)
          .summary("success-history DE with a shrinking population (Tanabe and Fukunaga 2014)")
          .build();

  static final Algorithm JSO =
      builder(
              "jso",
              new Paper(true, 5, 1, 0.3, 0.8),
              n -> 25 * StrictMath.log(Math.max(2, n)) * Math.sqrt(n))
          .summary("L-SHADE with schedules for F, CR and p (Brest, Maucec and Boskovic 2017)")
          .build();

  /** The length of the history, the archive's size over the population's, and the first means. */
  private record Paper(boolean jso, int history, double archiveRate, double meanF, double meanCr) {}

  private final Paper paper;
  private final int firstSize;
  private final StoredPoints parents;
  private double[] meansF;
  private double[] meansCr;
  private int next;

  /** The archived parents' slots on the device; the first {@code archived} are in use. */
  private int[] places;

  private int archived;

  private Shade(Paper paper, Setup setup) {
    this.paper = paper;
    firstSize = Math.max(FEWEST, setup.particles());
    parents = setup.storedPoints(archiveSize(firstSize));
    places = Common.upTo(parents.capacity());
    meansF = Common.filled(paper.history, paper.meanF);
    meansCr = Common.filled(paper.history, paper.meanCr);
  }

  private static AlgorithmBuilder builder(String name, Paper paper, IntToDoubleFunction particles) {
    return Algorithm.builder(name, setup -> new Shade(paper, setup))
        .particles((settings, n) -> (int) Math.round(particles.applyAsDouble(n)))
        .logs("particles", "F", "CR")
        .withoutPersonalBests();
  }

  private int archiveSize(int size) {
    return (int) Math.round(paper.archiveRate * size);
  }

  /** A mutation needs four members, so a smaller swarm is replaced. */
  private static Population members(Population swarm) {
    return swarm.size() < FEWEST ? swarm.subpopulation("members", FEWEST) : swarm;
  }

  @Override
  public void start(Population given, Iteration now) {
    given.scatter();
    if (given.size() < FEWEST) {
      members(given).scatter();
    }
  }

  @Override
  public void step(Population given, Iteration now) {
    Population swarm = members(given);
    shrink(swarm, now);
    RandomStream random = now.random();
    double spent = now.progress();
    int size = swarm.size();
    double[] factors = new double[size];
    double[] rates = random.normals(size);
    for (int i = 0; i < size; i++) {
      int entry = random.below(paper.history);
      boolean fixed = paper.jso && entry == paper.history - 1;
      factors[i] = factor(fixed ? 0.9 : meansF[entry], spent, random);
      rates[i] = rate(fixed ? 0.9 : meansCr[entry], rates[i], spent);
    }
    double weight = !paper.jso ? 1 : spent < 0.2 ? 0.7 : spent < 0.4 ? 0.8 : 1.2;
    List<Score> before = swarm.scores();
    Rule trial =
        partners(before, spent, random)
            .withEach("F", factors)
            .withEach("Fw", Arrays.stream(factors).map(factor -> weight * factor).toArray())
            .withEach("CR", rates);
    List<Score> tried = swarm.tryCandidates(size, trial);
    int[] better =
        IntStream.range(0, size).filter(i -> tried.get(i).beats(before.get(i))).toArray();
    int[] taken =
        IntStream.range(0, size).filter(i -> !before.get(i).beats(tried.get(i))).toArray();
    archive(swarm, better, random);
    swarm.replace(taken, taken);
    learn(
        better,
        Arrays.stream(better).mapToDouble(i -> gain(before.get(i), tried.get(i))).toArray(),
        factors,
        rates);
    now.log("particles", () -> size);
    now.log("F", () -> Arrays.stream(factors).average().orElseThrow());
    now.log("CR", () -> Arrays.stream(rates).average().orElseThrow());
  }

  /** Drops the worst members, and random entries of the archive. */
  private void shrink(Population swarm, Iteration now) {
    int size = (int) Math.round(firstSize + (FEWEST - firstSize) * now.progress());
    if (size < swarm.size()) {
      swarm.keep(Arrays.stream(Score.ranked(swarm.scores())).limit(size).sorted().toArray());
    }
    while (archived > archiveSize(swarm.size())) {
      int leaving = now.random().below(archived);
      int place = places[leaving];
      places[leaving] = places[--archived];
      places[archived] = place;
    }
  }

  private double factor(double mean, double spent, RandomStream random) {
    double factor = 0;
    while (!(factor > 0)) {
      // The ratio of two normal numbers has Cauchy's distribution.
      double[] pair = random.normals(2);
      factor = mean + 0.1 * pair[0] / pair[1];
    }
    return Math.min(paper.jso && spent < 0.6 ? 0.7 : 1, factor);
  }

  private double rate(double mean, double normal, double spent) {
    double least = !paper.jso ? 0 : spent < 0.25 ? 0.7 : spent < 0.5 ? 0.6 : 0;
    return Math.max(least, mean < 0 ? 0 : Math.min(1, mean + 0.1 * normal));
  }

  /** Draws each member's elite, and two others, of which the second may be a former parent. */
  private Rule partners(List<Score> scores, double spent, RandomStream random) {
    int size = scores.size();
    int[] ranked = Score.ranked(scores);
    int elites = (int) Math.max(2, Math.round(size * (paper.jso ? 0.25 * (1 - spent / 2) : 0.11)));
    int[] elite = new int[size];
    int[] a = new int[size];
    int[] b = new int[size];
    for (int i = 0; i < size; i++) {
      do {
        elite[i] = ranked[random.below(elites)];
      } while (paper.jso && spent < 0.5 && elite[i] == i);
      a[i] = Common.another(i, size, random);
      do {
        b[i] = random.below(size + archived);
      } while (b[i] == i || b[i] == a[i]);
    }
    return TRIAL
        .withMatrix("parents", parents)
        .withIndices("elite", elite)
        .withIndices("a", a)
        .withIndices("b", Arrays.stream(b).map(k -> k < size ? k : 0).toArray())
        .withIndices("c", Arrays.stream(b).map(k -> k < size ? 0 : places[k - size]).toArray())
        .withEach("archived", Arrays.stream(b).mapToDouble(k -> k < size ? 0 : 1).toArray());
  }

  /** Once the archive is full, a beaten parent takes a random place in it. */
  private void archive(Population swarm, int[] beaten, RandomStream random) {
    Map<Integer, Integer> entering = new TreeMap<>();
    for (int parent : beaten) {
      entering.put(
          places[archived < archiveSize(swarm.size()) ? archived++ : random.below(archived)],
          parent);
    }
    parents.put(
        entering.keySet().stream().mapToInt(Integer::intValue).toArray(),
        swarm,
        entering.values().stream().mapToInt(Integer::intValue).toArray());
  }

  /** With constraints, the fall of the violation counts first. */
  private static double gain(Score before, Score after) {
    double fall =
        after.violation() < before.violation()
            ? before.violation() - after.violation()
            : before.value() - after.value();
    return Double.isFinite(fall) ? fall : 0;
  }

  private void learn(int[] better, double[] gains, double[] factors, double[] rates) {
    double meanF = lehmerMean(better, gains, factors);
    if (meanF > 0) {
      double meanCr = lehmerMean(better, gains, rates);
      meanCr = meanCr > 0 && meansCr[next] != TERMINAL ? meanCr : TERMINAL;
      meansF[next] = paper.jso ? (meanF + meansF[next]) / 2 : meanF;
      meansCr[next] = paper.jso ? (meanCr + meansCr[next]) / 2 : meanCr;
      next = (next + 1) % paper.history;
    }
  }

  private static double lehmerMean(int[] members, double[] weights, double[] values) {
    double squares = 0;
    double sum = 0;
    for (int k = 0; k < members.length; k++) {
      squares += weights[k] * values[members[k]] * values[members[k]];
      sum += weights[k] * values[members[k]];
    }
    return squares / sum;
  }

  @Override
  public void state(State state) {
    meansF = state.numbers("means of F", meansF);
    meansCr = state.numbers("means of CR", meansCr);
    next = state.count("next", next);
    places = state.counts("places", places);
    archived = state.count("archived", archived);
  }
}
