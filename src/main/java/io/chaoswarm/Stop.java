package io.chaoswarm;

import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Numbers;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When a run ends. Rules combine with {@link #or}, and the first that holds ends the run. */
public final class Stop {
  static final long NEVER = Long.MAX_VALUE;

  final long iterations;
  final long evaluations;
  final long nanos;
  final long stall;
  final List<Double> targets;
  final List<Predicate<Progress>> conditions;

  private Stop(
      long iterations,
      long evaluations,
      long nanos,
      long stall,
      List<Double> targets,
      List<Predicate<Progress>> conditions) {
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.nanos = nanos;
    this.stall = stall;
    this.targets = targets;
    this.conditions = conditions;
  }

  /** After this many iterations. The first swarm is evaluated before them, so 0 is allowed. */
  public static Stop iterations(long count) {
    return new Stop(atLeast(0, count, "iterations"), NEVER, NEVER, NEVER, List.of(), List.of());
  }

  /** After exactly this many evaluations: the last batch is cut to fit. */
  public static Stop evaluations(long count) {
    return new Stop(NEVER, atLeast(1, count, "evaluations"), NEVER, NEVER, List.of(), List.of());
  }

  /** After searching this long. Set-up does not count. */
  public static Stop time(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be above 0");
    }
    return new Stop(
        NEVER,
        NEVER,
        Math.min(NEVER - 1, TimeUnit.NANOSECONDS.convert(limit)),
        NEVER,
        List.of(),
        List.of());
  }

  /**
   * When a feasible point is at least this good, in the problem's own sign. Since a target may be
   * out of reach, one without any other rule ends when {@code auto} has settled, or another method
   * has stalled for 1,000 iterations.
   */
  public static Stop target(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the target must be finite, not " + value);
    }
    return new Stop(NEVER, NEVER, NEVER, NEVER, List.of(value), List.of());
  }

  /** After this many iterations in a row without a better point, or a better front. */
  public static Stop stall(long iterations) {
    return new Stop(
        NEVER, NEVER, NEVER, atLeast(1, iterations, "stall iterations"), List.of(), List.of());
  }

  /** When a condition holds. It is asked after the first swarm and after each iteration. */
  public static Stop when(Predicate<Progress> condition) {
    return new Stop(NEVER, NEVER, NEVER, NEVER, List.of(), List.of(condition));
  }

  /**
   * No rule: the method decides when it has settled, or else does 1,000 iterations.
   *
   * @hidden
   */
  @Internal
  public static Stop standard() {
    return new Stop(NEVER, NEVER, NEVER, NEVER, List.of(), List.of());
  }

  /**
   * How much of the nearest budget is spent, from 0 to 1, or NaN without a budget.
   *
   * @hidden
   */
  @Internal
  public double shareDone(Progress progress) {
    if (!hasBudget()) {
      return Double.NaN;
    }
    double counted =
        Math.max(
            (double) progress.iterations() / (double) Math.max(1, iterations),
            (double) progress.evaluations() / (double) evaluations);
    return Math.min(1, Math.max(counted, (double) progress.elapsed().toNanos() / (double) nanos));
  }

  boolean hasBudget() {
    return iterations != NEVER || evaluations != NEVER || nanos != NEVER;
  }

  /** When this rule or the other holds. */
  public Stop or(Stop other) {
    return new Stop(
        Math.min(iterations, other.iterations),
        Math.min(evaluations, other.evaluations),
        Math.min(nanos, other.nanos),
        Math.min(stall, other.stall),
        Stream.concat(targets.stream(), other.targets.stream()).toList(),
        Stream.concat(conditions.stream(), other.conditions.stream()).toList());
  }

  /**
   * The rule as options of the command line.
   *
   * @hidden
   */
  @Internal
  public Map<String, String> options() {
    if (!conditions.isEmpty() || targets.size() > 1) {
      throw new IllegalArgumentException(
          "a study's stop rule can have no condition, and at most one target");
    }
    Map<String, String> options = new TreeMap<>();
    Map.of("iterations", iterations, "evaluations", evaluations, "stall", stall)
        .forEach((name, limit) -> options.put(name, limit == NEVER ? "" : limit.toString()));
    options.put("time", nanos == NEVER ? "" : Numbers.exact((double) nanos / 1e9) + "s");
    targets.forEach(target -> options.put("target", Numbers.exact(target)));
    options.values().removeIf(String::isEmpty);
    return options;
  }

  /**
   * The reverse; other options are ignored.
   *
   * @hidden
   */
  @Internal
  public static Stop ofOptions(Map<String, String> options) {
    return options.entrySet().stream()
        .map(
            option ->
                switch (option.getKey()) {
                  case "iterations" -> iterations(Long.parseLong(option.getValue()));
                  case "evaluations" -> evaluations(Long.parseLong(option.getValue()));
                  case "stall" -> stall(Long.parseLong(option.getValue()));
                  case "time" -> time(Durations.parse(option.getValue()));
                  case "target" -> target(Double.parseDouble(option.getValue()));
                  default -> standard();
                })
        .reduce(standard(), Stop::or);
  }

  /** As a checkpoint stores it. */
  Map<String, String> header() {
    return Map.of(
        "stop.iterations",
        String.valueOf(iterations),
        "stop.evaluations",
        String.valueOf(evaluations),
        "stop.nanoseconds",
        String.valueOf(nanos),
        "stop.stall",
        String.valueOf(stall),
        "stop.targets",
        targets.stream().map(String::valueOf).collect(Collectors.joining(" ")),
        "stop.conditions",
        String.valueOf(conditions.size()));
  }

  /**
   * The rule that a checkpoint stores.
   *
   * @hidden
   */
  @Internal
  public static Stop of(CheckpointFile file) {
    if (file.whole("stop.conditions") > 0) {
      throw new IllegalArgumentException(
          "the run of "
              + file.path()
              + " stops on a condition in Java, which a checkpoint cannot hold; give a stop rule");
    }
    return new Stop(
        file.whole("stop.iterations"),
        file.whole("stop.evaluations"),
        file.whole("stop.nanoseconds"),
        file.whole("stop.stall"),
        Arrays.stream(file.text("stop.targets").split(" ", -1))
            .filter(each -> !each.isEmpty())
            .map(Double::valueOf)
            .toList(),
        List.of());
  }

  private static long atLeast(long least, long count, String what) {
    if (count < least) {
      throw new IllegalArgumentException(
          "the number of " + what + " must be at least " + least + ", not " + count);
    }
    return count;
  }
}
