package io.chaoswarm.method;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.pareto.Fronts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Parents and their children, of which a method chooses the next parents. The members count from 0,
 * with the parents first.
 */
final class Generation {
  private final Population population;

  /** The particle of each parent. */
  private final int[] parents;

  private final Score[] scores;

  /** Each member's objectives. */
  private final double[][] values;

  /** Infinite for a member without finite values, which so comes after every other. */
  private final double[] violations;

  private Generation(Population population, int[] parents, List<Score> own, List<Score> children) {
    this.population = population;
    this.parents = parents;
    values = new double[parents.length + children.size()][];
    scores = new Score[values.length];
    violations = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      Score score = k < parents.length ? own.get(parents[k]) : children.get(k - parents.length);
      scores[k] = score;
      values[k] = score.values();
      boolean scored = score.violation() >= 0;
      for (int m = 0; m < values[k].length; m++) {
        scored &= Double.isFinite(values[k][m]);
        // Adding zero turns -0 into 0.
        values[k][m] += 0.0;
      }
      violations[k] =
          scored ? Math.min(score.violation(), Double.MAX_VALUE) : Double.POSITIVE_INFINITY;
    }
  }

  /** Some particles, without children. */
  static Generation of(Population population, int[] parents) {
    return new Generation(population, parents, population.scores(), List.of());
  }

  /** Some particles as parents, and the children that the rules make from them. */
  static Generation bred(Population population, int[] parents, int children, Rule... rules) {
    // Once the budget has cut a batch short, the population tells no more scores.
    List<Score> own = population.scores();
    return new Generation(population, parents, own, population.tryCandidates(children, rules));
  }

  int size() {
    return values.length;
  }

  double violation(int member) {
    return violations[member];
  }

  /** Whether a member's objective values are all finite. */
  boolean scored(int member) {
    return violations[member] < Double.POSITIVE_INFINITY;
  }

  double[] values(int member) {
    return values[member];
  }

  double[][] values(int[] members) {
    return Arrays.stream(members).mapToObj(member -> values[member]).toArray(double[][]::new);
  }

  int[] members(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).toArray();
  }

  int[] feasible() {
    return members(member -> violations[member] == 0);
  }

  /** Lowers an ideal point to the values of some members. */
  void lower(double[] ideal, int[] members) {
    for (int member : members) {
      Arrays.setAll(ideal, k -> Math.min(ideal[k], values[member][k]));
    }
  }

  /**
   * The fewest leading fronts of non-dominated sorting that hold {@code count} members. Members
   * that repeat another's score follow, so that copies crowd nobody out, and then the infeasible by
   * their violation (Deb et al. 2002). Each of those is a front of its own.
   */
  List<int[]> fronts(int count) {
    Set<Score> seen = new HashSet<>(2 * size());
    BitSet sorted = new BitSet();
    for (int member : feasible()) {
      sorted.set(member, seen.add(scores[member]));
    }
    int[] feasible = sorted.stream().toArray();
    int[] ranks = Fronts.ranks(values(feasible));
    int[] sizes = new int[Arrays.stream(ranks).max().orElse(-1) + 1];
    Arrays.stream(ranks).forEach(rank -> sizes[rank]++);
    List<int[]> fronts = new ArrayList<>();
    int missing = count;
    for (int rank = 0; rank < sizes.length && missing > 0; rank++) {
      fronts.add(new int[sizes[rank]]);
      missing -= sizes[rank];
    }
    for (int k = ranks.length - 1; k >= 0; k--) {
      if (ranks[k] < fronts.size()) {
        fronts.get(ranks[k])[--sizes[ranks[k]]] = feasible[k];
      }
    }
    int[] rest = members(member -> !sorted.get(member));
    Arrays.stream(rising(rest, Arrays.stream(rest).mapToDouble(this::violation).toArray()))
        .limit(Math.max(0, missing))
        .forEach(member -> fronts.add(new int[] {member}));
    return fronts;
  }

  /** The best {@code count} members, by front and then by crowding distance, as in NSGA-II. */
  int[] byCrowding(int count) {
    return fronts(count).stream()
        .map(
            front ->
                front.length == 1
                    ? front
                    : rising(
                        front,
                        Arrays.stream(Fronts.crowdingDistances(values(front)))
                            .map(room -> -room)
                            .toArray()))
        .flatMapToInt(Arrays::stream)
        .limit(count)
        .toArray();
  }

  /** Some members in the order of a key for each; of equals, the earlier first. */
  static int[] rising(int[] members, double[] keys) {
    return Common.picked(
        members, Score.ranked(Arrays.stream(keys).mapToObj(key -> Score.of(0, key)).toList()));
  }

  /** The members of all fronts but the last. */
  static int[] beforeLast(List<int[]> fronts) {
    return fronts.stream().limit(fronts.size() - 1L).flatMapToInt(Arrays::stream).toArray();
  }

  static int[] joined(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /**
   * Surviving children take the particles that no surviving parent has. Returns each survivor's
   * particle.
   */
  int[] survive(int[] survivors) {
    BitSet taken = new BitSet();
    Arrays.stream(survivors)
        .filter(member -> member < parents.length)
        .forEach(member -> taken.set(parents[member]));
    int[] particles = new int[survivors.length];
    IntStream.Builder places = IntStream.builder();
    IntStream.Builder children = IntStream.builder();
    int free = -1;
    for (int k = 0; k < survivors.length; k++) {
      if (survivors[k] < parents.length) {
        particles[k] = parents[survivors[k]];
      } else {
        free = taken.nextClearBit(free + 1);
        particles[k] = free;
        places.add(free);
        children.add(survivors[k] - parents.length);
      }
    }
    population.replace(places.build().toArray(), children.build().toArray());
    return particles;
  }
}
