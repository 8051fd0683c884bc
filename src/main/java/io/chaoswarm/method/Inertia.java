package io.chaoswarm.method;

import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.chaos.ChaoticMap;
import java.util.List;

/** How the inertia weight changes. With s the share of the planned iterations that are done: */
enum Inertia {
  /** {@code w}. */
  CONSTANT,
  /** {@code end + (start - end) (1 - s)}. */
  LINEAR,
  /** {@code end + (start - end) exp(-10 s)}. */
  EXPONENTIAL,
  /** {@code end + (start - end) u}, with a uniform u for each iteration. */
  RANDOM,
  /** {@code end z + (start - end) (1 - s)}, with z from a chaotic map. */
  CHAOTIC;

  static final Setting<Inertia> KIND =
      Setting.choice("inertia", CONSTANT, "how the inertia weight changes");
  static final Setting<Double> W = Common.w(0.7298).onlyWith(KIND, List.of(CONSTANT));
  static final Setting<Double> START = changing("w_start", 0.9, "the first inertia weight");
  static final Setting<Double> END = changing("w_end", 0.4, "the last inertia weight");
  static final Setting<ChaoticMap> MAP = Setting.map("logistic").onlyWith(KIND, List.of(CHAOTIC));

  private static Setting<Double> changing(String key, double standard, String meaning) {
    return Setting.number(key, standard, 0, 10, meaning)
        .onlyWith(KIND, List.of(LINEAR, EXPONENTIAL, RANDOM, CHAOTIC));
  }

  /** An iteration's weight, to be asked once for each. */
  static double weight(Settings settings, Iteration now, ChaoticSequences chaos) {
    double end = settings.get(END);
    double span = settings.get(START) - end;
    return switch (settings.get(KIND)) {
      case CONSTANT -> settings.get(W);
      case LINEAR -> end + span * (1 - now.progress());
      case EXPONENTIAL -> end + span * StrictMath.exp(-10 * now.progress());
      case RANDOM -> end + span * now.random().uniform();
      case CHAOTIC -> end * chaos.next(0) + span * (1 - now.progress());
    };
  }
}
