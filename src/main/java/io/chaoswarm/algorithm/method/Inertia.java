package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Threefry;
import java.util.function.LongToDoubleFunction;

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

  static final Setting KIND = Setting.choice("inertia", CONSTANT, "how the inertia weight changes");
  static final Setting W = Setting.w(0.7298).onlyWith(KIND, CONSTANT);
  static final Setting START = changing("w_start", 0.9, "the first inertia weight");
  static final Setting END = changing("w_end", 0.4, "the last inertia weight");

  static final Setting MAP = Setting.map("logistic").onlyWith(KIND, CHAOTIC);

  private static Setting changing(String key, double standard, String meaning) {
    return Setting.number(key, standard, 0, 10, meaning)
        .onlyWith(KIND, LINEAR, EXPONENTIAL, RANDOM, CHAOTIC);
  }

  static Streams chaos(Settings settings, Method.Plan plan) {
    return Streams.of(settings.map(MAP), plan.chaos(0), 0, 1);
  }

  /** The weight of each iteration, to be asked once for each, in order. Past the plan, s is 1. */
  static LongToDoubleFunction schedule(Settings settings, Method.Plan plan, Streams chaos) {
    double w = settings.number(W);
    double end = settings.number(END);
    double span = settings.number(START) - end;

    return switch (settings.choice(KIND, Inertia.class)) {
      case CONSTANT -> t -> w;
      case LINEAR -> t -> end + span * (1 - plan.shareDone(t));
      case EXPONENTIAL -> t -> end + span * StrictMath.exp(-10 * plan.shareDone(t));
      case RANDOM ->
          t -> end + span * Threefry.uniform(plan.seed(), Threefry.Purpose.INERTIA.key(t), 0, 0);
      case CHAOTIC -> t -> end * chaos.next(0) + span * (1 - plan.shareDone(t));
    };
  }
}
