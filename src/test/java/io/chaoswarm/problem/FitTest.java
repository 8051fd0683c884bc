package io.chaoswarm.problem;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Least-squares fits and their statistics. */
class FitTest {
  private static final double[] X = {1, 2, 3, 4, 5, 6};
  private static final double[] Y = {2.1, 3.9, 6.2, 7.8, 10.1, 12.3};
  private static final double[] TIMES =
      IntStream.range(0, 50).mapToDouble(k -> 1.7e9 + 60 * k).toArray();
  private static final double[] LEVELS =
      IntStream.range(0, 50).mapToDouble(k -> 20 + 0.06 * k + 0.1 * Math.sin(k * k)).toArray();

  private static ProblemBuilder line(double mostSlope) {
    return Problem.builder()
        .variable("a", -5, 5)
        .variable("b", 0, mostSlope)
        .table("d", Map.of("x", X, "y", Y));
  }

  private static Solution solve(ProblemBuilder builder) {
    return Optimizer.of(builder.build()).seed(1).run().best();
  }

  static Stream<Map<String, String>> nistSets() throws IOException {
    return Reference.rows("engineering/nist/datasets.csv").stream();
  }

  @ParameterizedTest
  @MethodSource("nistSets")
  void standardErrorsAreThoseThatNistCertifies(Map<String, String> set) throws IOException {
    List<Map<String, String>> parameters =
        Reference.rows("engineering/nist/parameters.csv").stream()
            .filter(each -> each.get("dataset").equals(set.get("dataset")))
            .toList();
    ProblemBuilder builder =
        Problem.builder()
            .table("d", Needs.shared("reference/engineering/nist/" + set.get("dataset") + ".csv"));
    parameters.forEach(each -> builder.variable(each.get("parameter"), -1e6, 1e6));
    Problem problem = builder.fit("d", "y", set.get("model")).build();
    double[] certified =
        parameters.stream()
            .mapToDouble(each -> Double.parseDouble(each.get("certified_value")))
            .toArray();
    Fit fit = Optimizer.of(problem).evaluate(certified).get(0).fit().orElseThrow();
    for (Map<String, String> parameter : parameters) {
      assertEquals(
          1,
          fit.standardErrors().get(parameter.get("parameter"))
              / Double.parseDouble(parameter.get("certified_sd")),
          1e-5);
    }
    assertEquals(1, fit.residualSd() / Double.parseDouble(set.get("certified_residual_sd")), 1e-6);
    assertEquals(List.of(), fit.warnings());
  }

  /** By the textbook's formulas for a straight line: the mean of x is 3.5, and Sxx is 17.5. */
  @Test
  void aStraightLineHasTheTextbookStatistics() {
    Fit fit = solve(line(5).fit("d", "y", "a + b*x")).fit().orElseThrow();
    double sxy = IntStream.range(0, 6).mapToDouble(i -> (X[i] - 3.5) * Y[i]).sum();
    double syy = Arrays.stream(Y).map(y -> Math.pow(y - 42.4 / 6, 2)).sum();
    double deviation = Math.sqrt((syy - sxy * sxy / 17.5) / 4);
    assertEquals(4, fit.degreesOfFreedom());
    assertEquals(deviation, fit.residualSd(), 1e-9);
    assertEquals(deviation / Math.sqrt(17.5), fit.standardErrors().get("b"), 1e-8);
    assertEquals(-3.5 / Math.sqrt(91.0 / 6), fit.correlations()[0][1], 1e-8);
    assertEquals(sxy * sxy / 17.5 / syy, fit.rSquared(), 1e-10);
    assertEquals(0, Arrays.stream(fit.residuals()).sum(), 1e-6);
  }

  /** With sigma = x, the best slope through the origin is the mean of y / x. */
  @Test
  void sigmaWeighsTheRows() {
    Solution best =
        solve(
            Problem.builder()
                .variable("b", 0, 5)
                .table("d", Map.of("x", X, "y", Y))
                .fit("d", "y", "b*x", "x"));
    double[] ratios = IntStream.range(0, 6).mapToDouble(i -> Y[i] / X[i]).toArray();
    double mean = Arrays.stream(ratios).average().orElseThrow();
    assertEquals(mean, best.variable("b"), 1e-8);
    double variance = Arrays.stream(ratios).map(r -> (r - mean) * (r - mean)).sum() / 5;
    assertEquals(Math.sqrt(variance / 6), best.fit().orElseThrow().standardErrors().get("b"), 1e-8);
  }

  private static void assertNoErrorBar(Solution best, String warning, String... names) {
    Fit fit = best.fit().orElseThrow();
    assertTrue(fit.warnings().toString().contains(warning), fit.warnings()::toString);
    fit.standardErrors()
        .forEach((name, error) -> assertEquals(List.of(names).contains(name), error.isNaN(), name));
  }

  @Test
  void noFalseErrorBarIsGiven() {
    assertNoErrorBar(solve(line(1.5).fit("d", "y", "a + b*x")), "'b' sits on its upper bound", "b");
    assertNoErrorBar(
        solve(line(5).variable("c", 1, 3).fit("d", "y", "a + b*c*x")),
        "cannot tell 'b' and 'c' apart",
        "b",
        "c");
    assertNoErrorBar(solve(line(5).fit("d", "y", "b*x + 0*a")), "does not change with 'a'", "a");
    assertNoErrorBar(
        solve(line(5).fit("d", "y", "a + b*x").subjectTo("a + b <= 1")),
        "a constraint is active",
        "a",
        "b");
    assertNoErrorBar(
        Optimizer.of(line(5).fit("d", "y", "a + b*x").build()).evaluate(new double[] {1, 1}).get(0),
        "not reached a minimum",
        "a",
        "b");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(() -> line(5).fit("d", "y", "a + b*z").build(), "unknown column 'z'");
    assertRefused(() -> line(5).fit("e", "y", "a").build(), "unknown table 'e'");
    assertRefused(() -> line(5).fit("d", "y", "a", "x - 2").build(), "it is -1 in row 1");
    assertRefused(
        () -> line(5).fit("d", "y", "a", "b").build(), "sigma may not depend on the variables");
    assertRefused(
        () -> line(5).fit("d", "y", "a").minimize("a").build(), "takes the place of minimize");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aLineThroughUnixTimesHasTheTextbookSlopeAndError(int seed) {
    double mean = Arrays.stream(LEVELS).average().orElseThrow();
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int k = 0; k < TIMES.length; k++) {
      xx += Math.pow(60 * (k - 24.5), 2);
      xy += 60 * (k - 24.5) * (LEVELS[k] - mean);
      yy += Math.pow(LEVELS[k] - mean, 2);
    }
    double error = Math.sqrt((yy - xy * xy / xx) / 48 / xx);
    Problem problem =
        Problem.builder()
            .variable("a", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            .variable("b", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            .table("d", Map.of("t", TIMES, "y", LEVELS))
            .fit("d", "y", "a + b*t")
            .build();
    Solution best = Optimizer.of(problem).seed(seed).run().best();
    assertEquals(xy / xx, best.position()[1], 0.01 * error);
    assertEquals(error, best.fit().orElseThrow().standardErrors().get("b"), 1e-4 * error);
  }

  @Test
  void aTinyParameterThatTheDataDetermineIsNotOnItsBound() {
    double[] tiny = Arrays.stream(Y).map(y -> 1e-13 * y).toArray();
    Solution best =
        solve(
            Problem.builder()
                .variable("b", 0, 1)
                .table("d", Map.of("x", X, "y", tiny))
                .fit("d", "y", "b*x"));
    // For a line through the origin, the slope is sum(xy)/sum(x^2), with sum(x^2) = 91.
    assertEquals(184e-13 / 91, best.position()[0], 1e-18);
    assertEquals(Map.of(), best.onBounds());
    assertEquals(
        1,
        best.fit().orElseThrow().standardErrors().get("b") / Math.sqrt(best.value() / 5 / 91),
        1e-6);
  }

  @Test
  void aHeadingStandsForItsColumnAndADoubtfulConstantIsRefused(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "x,Rate [umol/min],e\n1,3,1\n2,8,2\n");
    Supplier<ProblemBuilder> rates = () -> Problem.builder().variable("a", 0, 9).table("d", file);
    Problem weighted = rates.get().fit("d", "Rate [umol/min]", "a*x", "e").build();
    assertEquals(1 + 4, Optimizer.of(weighted).evaluate(new double[] {2}).get(0).value());
    assertRefused(() -> rates.get().fit("d", "rate", "a*e^x").build(), "r.e for the column");
    assertRefused(
        () -> rates.get().let("k", "2*x").fit("d", "rate", "a*k").build(),
        "only the formulas of [fit]");
  }

  @Test
  void aRowInWhichTheModelFailsIsNamed() {
    Problem problem = line(5).fit("d", "y", "a + b/(x - 3)").build();
    List<String> warnings =
        Optimizer.of(problem).evaluate(new double[] {1, 1}).get(0).fit().orElseThrow().warnings();
    assertTrue(warnings.get(0).contains("the model is not finite in row 3"), warnings::toString);
  }
}
