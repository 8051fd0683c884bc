package io.chaoswarm.benchmark.spec;

import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A problem that comes with Chaoswarm. */
public interface Builtin {
  /**
   * What a user has chosen of it; null keeps the problem's own.
   *
   * @param range one variable's
   * @param shares where each variable is best, in place of a shift's seeded places
   * @param data the folder of a suite's official files
   */
  record Choice(
      @Nullable Integer dimension,
      @Nullable Integer objectives,
      @Nullable Box range,
      @Nullable Long shift,
      @Nullable Long rotation,
      @Nullable IntToDoubleFunction shares,
      @Nullable Path data) {
    public static final Choice NONE = new Choice(null, null, null, null, null, null, null);

    /** This choice, with its unset parts taken from an earlier one. */
    public Choice over(Choice earlier) {
      return new Choice(
          dimension == null ? earlier.dimension : dimension,
          objectives == null ? earlier.objectives : objectives,
          range == null ? earlier.range : range,
          shift == null ? earlier.shift : shift,
          rotation == null ? earlier.rotation : rotation,
          shares == null ? earlier.shares : shares,
          data == null ? earlier.data : data);
    }

    /** Where each variable of a shifted ZDT or DTLZ problem is best, as a share of its range. */
    public @Nullable IntToDoubleFunction bestShares() {
      Long seed = shift;
      return seed == null ? shares : d -> 0.5 + ShiftAndRotation.shareShifted(seed, d);
    }
  }

  String name();

  /** One line on its size and box. */
  String summary();

  /** Refuses a choice that makes no sense for it. */
  void check(Choice choice);

  Problem problem(Choice choice);

  /** Whether users choose its number of variables. */
  default boolean resizable() {
    try {
      List.of(200, 201)
          .forEach(size -> check(new Choice(size, null, null, null, null, null, null)));
      return true;
    } catch (IllegalArgumentException fixed) {
      return false;
    }
  }

  /** Whether users choose its number of objectives. */
  default boolean scalable() {
    return false;
  }

  /** Its minimum in its usual box, or NaN if it has no single one. */
  default double leastValue(Choice choice) {
    return Double.NaN;
  }
}
