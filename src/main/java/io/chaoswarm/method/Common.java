package io.chaoswarm.method;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Variation;
import io.chaoswarm.pareto.ReferenceVectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The settings and the rules that several methods share. */
final class Common {
  static final Setting<Boolean> PRINTED =
      Setting.flag("printed", false, "follow the paper's text, where that works badly too");

  static final Setting<Double> MUTATION =
      Setting.number(
          "mutation", -1, -1, 1, "how likely a coordinate mutates; below 0, one in the dimension");
  static final Setting<Integer> MUTATION_INDEX = index("mutation", 20);

  /** Scales rows of numbers in [0, 1], named z, to the box. */
  static final Rule OVER_THE_BOX = Rule.step("x = lower + (upper - lower)*z").wall("clamp");

  private static final int MOST_COUNTED = 1_000_000;

  private Common() {}

  /** The standard velocity update and move, towards a guide such as {@code g}. */
  static Rule flight(String guide) {
    return flight("w*v + c1*rand()*(p - x) + c2*rand()*(" + guide + " - x)", "limit");
  }

  /** A move by any velocity, which is cut to a share of the box's width. */
  static Rule flight(String velocity, String share) {
    return Rule.step(
        "v = " + velocity,
        "most = " + share + "*(upper - lower)",
        "v = clamp(v, -most, most)",
        "x = x + v");
  }

  static Setting<Integer> count(String key, int standard, String meaning) {
    return Setting.whole(key, standard, 1, MOST_COUNTED, meaning);
  }

  /** The same setting, for a step that the paper does not have. */
  static <T> Setting<T> unlessPrinted(Setting<T> setting) {
    return setting.onlyWith(PRINTED, List.of(false));
  }

  static Setting<Double> w(double standard) {
    return Setting.number("w", standard, -10, 10, "the inertia weight");
  }

  static Setting<Double> c1(double standard) {
    return Setting.number("c1", standard, 0, 10, "the pull to a particle's own best");
  }

  static Setting<Double> c2(double standard) {
    return Setting.number("c2", standard, 0, 10, "the pull to the leader");
  }

  static Setting<Integer> archive(int standard) {
    return count("archive", standard, "the most points of the front");
  }

  static Setting<Double> velocityLimit(double standard) {
    return Setting.share(
        "velocity_limit", standard, "the largest step, as a share of the box's width");
  }

  static Setting<Double> crossover(double standard) {
    return Setting.number("crossover", standard, 0, 1, "how likely two parents are crossed");
  }

  /** The distribution index of a crossover or a mutation. */
  static Setting<Integer> index(String what, int standard) {
    return Setting.whole(
        what + "_index", standard, 0, 1000, "the higher, the smaller the steps of a " + what);
  }

  /** The variation of a method with the settings {@link #MUTATION} and {@link #MUTATION_INDEX}. */
  static Variation variation(Setup setup) {
    return new Variation(
        setup, setup.settings().get(MUTATION), setup.settings().get(MUTATION_INDEX));
  }

  /** The usual size of a population with a particle for each reference vector. */
  static int oneForEachVector(Job job, Settings settings, int usual, int workers) {
    int most = Math.max(job.objectives(), Job.Sizing.forWorkers(usual, workers));
    return ReferenceVectors.count(job.objectives(), most);
  }

  static ReferenceVectors vectors(Setup setup) {
    if (setup.particles() < setup.objectives()) {
      throw new IllegalArgumentException(
          "a method with reference vectors needs a particle for each objective, so at least "
              + setup.objectives()
              + ", not "
              + setup.particles());
    }
    return ReferenceVectors.lattice(setup.objectives(), setup.particles());
  }

  /** A random integer in [0, limit) other than {@code one}, unless there is no other. */
  static int another(int one, int limit, RandomStream random) {
    return (one + 1 + random.below(limit - 1)) % limit;
  }

  /** Each particle's place, from 0 for the best. */
  static int[] ranks(List<Score> scores) {
    int[] ranked = Score.ranked(scores);
    int[] ranks = new int[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      ranks[ranked[rank]] = rank;
    }
    return ranks;
  }

  static double[] filled(int count, double value) {
    double[] all = new double[count];
    Arrays.fill(all, value);
    return all;
  }

  /** The Euclidean length. */
  static double length(double[] vector) {
    double squares = 0;
    for (double part : vector) {
      squares += part * part;
    }
    return Math.sqrt(squares);
  }

  static int[] picked(int[] values, int[] indices) {
    return Arrays.stream(indices).map(index -> values[index]).toArray();
  }

  /** {@code count} random integers in [0, limit). */
  static int[] draws(RandomStream random, int count, int limit) {
    int[] drawn = new int[count];
    Arrays.setAll(drawn, k -> random.below(limit));
    return drawn;
  }

  static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
