package io.chaoswarm.method;

import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Children of an archive's members that keep linear constraints or discrete values: by a transfer,
 * or from a member that is near on the front. Distant members differ in too much for a mix of them
 * to be good.
 */
final class NeighbourBreeding {
  /** The share of parents that are an end of the front, which only its own children extend. */
  private static final double ENDS = 0.2;

  private static final double TRANSFERRED = 0.6;

  /** Of the other children of a discrete problem, the share that is crossed before it mutates. */
  private static final double CROSSED = 0.7;

  /** One trial child per this many particles tests whether these moves stay feasible. */
  private static final int TRIAL_EVERY = 10;

  /** The most extra batches, reached when all trial children are feasible and no other child is. */
  private static final int MOST_BATCHES = 4;

  private static final Rule COPY = Rule.step("x = archive[parent]").wall("clamp");

  /** A point between two feasible ones keeps every convex constraint. */
  private static final Rule LINE =
      Rule.step("x = x + F*(archive[mate] - x)").particle("F = rand()").wall("clamp");

  private final Archive archive;
  private final Variation variation;
  private final boolean discrete;
  private final Rule crossover;

  NeighbourBreeding(Job job, Archive archive, Variation variation, int index) {
    this.archive = archive;
    this.variation = variation;
    discrete = job.discrete();
    crossover = discrete ? variation.crossover("x", "archive[mate]", "1", index) : LINE;
  }

  /** Whether each coordinate is 0/1 or a text, so that no direction or distance means anything. */
  static boolean combinatorial(Job job) {
    return job.discrete()
        && IntStream.range(0, job.bounds().dimension())
            .allMatch(
                d -> job.levels(d).filter(own -> own.steps() <= 1 || !own.ordered()).isPresent());
  }

  /**
   * Returns {@code others} plus the scores of new children. The more their feasible share exceeds
   * that of {@code others}, the more are bred.
   */
  List<Score> addTo(List<Score> others, Population swarm, RandomStream random) {
    List<Score> trial = breed(swarm, (swarm.size() - 1) / TRIAL_EVERY + 1, random);
    List<Score> all = new ArrayList<>(others);
    all.addAll(trial);
    long batches = (long) (MOST_BATCHES * (feasible(trial) - feasible(others)) + 0.5);
    for (int batch = 0; batch < batches && !swarm.exhausted(); batch++) {
      all.addAll(breed(swarm, swarm.size(), random));
    }
    return all;
  }

  private static double feasible(List<Score> scores) {
    return (double) scores.stream().filter(score -> score.violation() == 0).count() / scores.size();
  }

  List<Score> breed(Population swarm, int count, RandomStream random) {
    double[][] front = archive.objectives();
    int[] ends = IntStream.range(0, front[0].length).map(k -> least(front, k)).toArray();
    int[] parents = new int[count];
    Arrays.setAll(
        parents,
        child ->
            random.uniform() < ENDS ? ends[random.below(ends.length)] : random.below(front.length));
    int[] moved =
        IntStream.range(0, count).filter(child -> random.uniform() < TRANSFERRED).toArray();
    int[] rest =
        IntStream.range(0, count).filter(child -> Arrays.binarySearch(moved, child) < 0).toArray();
    int[] crossed =
        Arrays.stream(rest).filter(child -> !discrete || random.uniform() < CROSSED).toArray();
    int[] mates =
        Arrays.stream(crossed).map(child -> near(parents[child], front.length, random)).toArray();
    double[][] positions =
        Arrays.stream(moved)
            .mapToObj(child -> archive.position(parents[child]))
            .toArray(double[][]::new);
    return swarm.tryCandidates(
        count,
        COPY.withIndices("parent", parents),
        crossover.on(crossed).withIndices("mate", mates),
        variation.mutation(discrete ? rest : new int[0], random),
        variation.transfer(moved, positions, random));
  }

  private static int least(double[][] front, int objective) {
    int least = 0;
    for (int member = 1; member < front.length; member++) {
      least = front[member][objective] < front[least][objective] ? member : least;
    }
    return least;
  }

  /** Another member, at a log-uniform distance in the archive's order. */
  private static int near(int member, int members, RandomStream random) {
    int distance = (int) StrictMath.pow(members, random.uniform());
    boolean before = member == members - 1 || (member > 0 && random.uniform() < 0.5);
    return before ? Math.max(0, member - distance) : Math.min(members - 1, member + distance);
  }
}
