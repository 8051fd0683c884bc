package io.chaoswarm.chaos;

import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.chaos.stream.Maps;
import io.chaoswarm.chaos.stream.Streams;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A source of chaotic numbers in [0, 1]. It is immutable. Every orbit starts from the run's seed,
 * and starts again when it leaves the interval or falls into a fixed point or a short cycle.
 *
 * <pre>{@code
 * Algorithm.named("coa").map(ChaoticMap.of("gauss", z -> 1 / z % 1))
 * }</pre>
 */
public final class ChaoticMap {

  private final String name;
  final Dynamics dynamics;

  private ChaoticMap(String name, Dynamics dynamics) {
    this.name = name;
    this.dynamics = dynamics;
  }

  /**
   * One of {@link #names}, with its usual parameters or with others, as in {@code "logistic:3.9"}.
   *
   * @throws IllegalArgumentException if the map is not chaotic with those
   */
  public static ChaoticMap named(String name) {
    MapFamily.Member member = MapFamily.Member.parse(name);
    return new ChaoticMap(member.name(), member.dynamics());
  }

  /** The names of the built-in maps. The last is {@code uniform}, a control without chaos. */
  public static List<String> names() {
    return List.copyOf(Maps.BY_NAME.keySet());
  }

  /**
   * A map of your own, from [0, 1] to [0, 1]. Several threads call it at once, and a run repeats
   * only if it depends on nothing but its argument.
   *
   * @throws IllegalArgumentException if its orbits die so fast that it would give only restarts
   */
  public static ChaoticMap of(String name, DoubleUnaryOperator next) {
    return of(name, (x, y) -> next.applyAsDouble(x), (x, y) -> y);
  }

  /** The same for a map of two variables. Both start in [0, 1], and the first is used. */
  public static ChaoticMap of(String name, DoubleBinaryOperator nextX, DoubleBinaryOperator nextY) {
    if (name.isBlank() || MapFamily.isBuiltIn(name.strip().toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "a map of your own needs its own name, not '" + name + "'");
    }
    Dynamics dynamics =
        Dynamics.onUnitInterval(
                (x, y, from, to) -> {
                  for (int i = from; i < to; i++) {
                    double before = x[i];
                    x[i] = nextX.applyAsDouble(before, y[i]);
                    y[i] = nextY.applyAsDouble(before, y[i]);
                  }
                })
            .withSecondVariable(0, 1);
    if (Streams.dieAtOnce(dynamics)) {
      throw new IllegalArgumentException(
          "the map '"
              + name
              + "' is not chaotic on [0, 1]: within a few steps its orbits leave the interval,"
              + " stand still or repeat");
    }
    return new ChaoticMap(name, dynamics);
  }

  /** The name that results report. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
