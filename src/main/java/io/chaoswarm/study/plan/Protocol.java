package io.chaoswarm.study.plan;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a suite's authors ask for it to be run, which holds where a study says nothing.
 *
 * @param runs 0 where the suite sets none
 * @param evaluations 0 where the suite sets none
 * @param floored whether an error within the tolerance counts as 0, and ends a run of this budget
 * @param recorded the shares of the budget at which errors are reported
 */
public record Protocol(int runs, long evaluations, boolean floored, List<Double> recorded) {
  private static final Protocol NONE = new Protocol(0, 0, false, List.of());

  /** COCO sets no budget, so BBOB gets that of CEC 2017. */
  private static final long PER_VARIABLE = 10_000;

  /** Whether the problem's suite ranks solved runs by the evaluations that they took. */
  public static boolean ranksBySpeed(StudyProblem problem) {
    return SuiteFunction.of(problem).filter(each -> each.suite().equals("cec2022")).isPresent();
  }

  public static Protocol of(StudyProblem problem) {
    int n = problem.dimension();
    ProblemSpec spec = problem.spec();
    return switch (SuiteFunction.of(problem).map(SuiteFunction::suite).orElse("")) {
      case "lsgo" -> new Protocol(25, 3000L * Math.max(1000, n), false, List.of(0.04, 0.2, 1.0));
      case "cec2017" ->
          new Protocol(
              51,
              PER_VARIABLE * n,
              true,
              List.of(0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0));
      case "cec2022" ->
          new Protocol(
              30,
              (n <= 10 ? 20_000L : 50_000L) * n,
              true,
              IntStream.rangeClosed(0, 15).mapToObj(k -> StrictMath.pow(n, k / 5.0 - 3)).toList());
      // Its instances are its repeats.
      case "bbob" ->
          new Protocol(
              spec != null && spec.isOneOfInstances() ? 1 : 0, PER_VARIABLE * n, true, List.of());
      case "zdt" -> new Protocol(0, 25_000, false, List.of());
      default -> NONE;
    };
  }
}
