package io.chaoswarm.method;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The settings and the rules that several methods share. */
final class Common {
  static final Setting<Boolean> PRINTED =
      Setting.flag("printed", false, "follow the paper's text, where that works badly too");

  /** Carries rows of numbers between 0 and 1, named z, over the box. */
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

  /** So many whole numbers from 0 to before a limit. */
  static int[] draws(RandomStream random, int count, int limit) {
    int[] drawn = new int[count];
    Arrays.setAll(drawn, k -> random.below(limit));
    return drawn;
  }

  static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
