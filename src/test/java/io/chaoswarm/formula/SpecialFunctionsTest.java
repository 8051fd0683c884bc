package io.chaoswarm.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.formula.math.Roots;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Engine;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The functions that StrictMath lacks or rounds coarsely, against arithmetic in 60 digits. */
class SpecialFunctionsTest {
  private static final MathContext DIGITS = new MathContext(60);
  private static final BigDecimal ONE = BigDecimal.ONE;
  private static final BigDecimal PI = BigDecimalMath.pi(DIGITS);
  private static final List<String> NAMES =
      List.of(
          "erf", "erfc", "gamma", "lgamma", "log2", "log1p", "expm1", "cbrt", "asinh", "acosh",
          "atanh");
  private static final int SAMPLES = Integer.getInteger("samples", 150);

  private static double of(String function, double x) {
    return ((Expr.Constant) Scope.ofVector(1, index -> Exprs.constant(x)).compile(function + "(x)"))
        .value;
  }

  private static BigDecimal log(BigDecimal x) {
    // Near 1 the library's own logarithm would lose its digits.
    BigDecimal near = x.subtract(ONE);
    return near.abs().doubleValue() < 1e-20 ? near : BigDecimalMath.log(x.round(DIGITS), DIGITS);
  }

  private static BigDecimal exp(BigDecimal x) {
    return BigDecimalMath.exp(x.round(DIGITS), DIGITS);
  }

  /** Abramowitz and Stegun 7.1.6, whose terms are all positive. */
  private static BigDecimal erf(BigDecimal x) {
    BigDecimal twiceSquare = x.pow(2).multiply(BigDecimal.valueOf(2), DIGITS);
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal term = x;
    for (int k = 1; k < 200; k++) {
      sum = sum.add(term, DIGITS);
      term = term.multiply(twiceSquare).divide(BigDecimal.valueOf(2L * k + 1), DIGITS);
    }
    return sum.multiply(exp(x.pow(2).negate()))
        .multiply(BigDecimal.valueOf(2))
        .divide(PI.sqrt(DIGITS), DIGITS);
  }

  /** Their continued fraction 7.1.14. */
  private static BigDecimal erfc(BigDecimal x) {
    if (x.doubleValue() < 4) {
      return x.doubleValue() < -4
          ? BigDecimal.valueOf(2).subtract(erfc(x.negate()))
          : ONE.subtract(erf(x));
    }
    BigDecimal fraction = x;
    for (int k = 200; k > 0; k--) {
      fraction = x.add(BigDecimal.valueOf(k / 2.0).divide(fraction, DIGITS));
    }
    return exp(x.pow(2).negate()).divide(fraction.multiply(PI.sqrt(DIGITS)), DIGITS);
  }

  /** The library's own approximation, from 1 to 2, and the recurrence. */
  private static BigDecimal gamma(BigDecimal x) {
    BigDecimal factor = ONE;
    BigDecimal z = x;
    for (; z.compareTo(ONE) < 0; z = z.add(ONE)) {
      factor = factor.divide(z, DIGITS);
    }
    for (; z.doubleValue() > 2; z = z.subtract(ONE)) {
      factor = factor.multiply(z.subtract(ONE), DIGITS);
    }
    MathContext fewer = new MathContext(30);
    return factor.multiply(BigDecimalMath.gamma(z.round(fewer), fewer));
  }

  private static BigDecimal reference(String function, BigDecimal x) {
    BigDecimal size = x.abs();
    BigDecimal sign = BigDecimal.valueOf(x.signum());
    return switch (function) {
      case "erf" -> size.doubleValue() < 4 ? erf(x) : ONE.subtract(erfc(x));
      case "erfc" -> erfc(x);
      case "gamma" -> gamma(x);
      case "lgamma" -> log(gamma(x).abs());
      case "log2" -> log(x).divide(log(BigDecimal.valueOf(2)), DIGITS);
      case "log1p" -> log(ONE.add(x));
      case "expm1" -> size.doubleValue() < 1e-20 ? x : exp(x).subtract(ONE);
      case "cbrt" -> sign.multiply(exp(log(size).divide(BigDecimal.valueOf(3), DIGITS)));
      case "asinh" -> sign.multiply(log(size.add(x.pow(2).add(ONE).sqrt(DIGITS))));
      case "acosh" -> log(x.add(x.pow(2).subtract(ONE).sqrt(DIGITS)));
      default -> log(ONE.add(x)).subtract(log(ONE.subtract(x))).divide(BigDecimal.valueOf(2));
    };
  }

  private static double sample(SplittableRandom random, double low, double high) {
    while (true) {
      double x =
          switch (random.nextInt(6)) {
            case 0 -> Double.longBitsToDouble(random.nextLong());
            case 1 -> random.nextDouble(-200, 720);
            case 2 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));
            case 3 ->
                random.nextInt(-3, 4) + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(45));
            case 4 -> random.nextDouble(-1, 1);
            default -> random.nextDouble(-12, 30);
          };
      if (x > low && x < high) {
        return x;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "erf, -27, 27",
    "erfc, -27, 27.2",
    "gamma, -180, 171.6",
    "lgamma, -200, 720",
    "log2, 0, 1.7e308",
    "log1p, -1, 1.7e308",
    "expm1, -200, 709.7",
    "cbrt, -1.7e308, 1.7e308",
    "asinh, -1.7e308, 1.7e308",
    "acosh, 1, 1.7e308",
    "atanh, -1, 1"
  })
  void areWithinFourUlps(String function, double low, double high) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < SAMPLES; i++) {
      double x = sample(random, low, high);
      double expected = reference(function, new BigDecimal(x)).doubleValue();
      double nearZeros = function.equals("lgamma") ? (x > 0 ? 2e-17 : 1e-15) : 0;
      assertEquals(
          expected,
          of(function, x),
          Double.isFinite(expected) ? Math.max(4 * Math.ulp(expected), nearZeros) : 0,
          function + " of " + x);
    }
  }

  @Test
  void hypotNeitherOverflowsNorUnderflows() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double a = Double.longBitsToDouble(random.nextLong());
      double b =
          i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : a * random.nextDouble(-3, 3);
      double expected = StrictMath.hypot(a, b);
      assertEquals(
          expected,
          Roots.HYPOT.apply(a, b),
          Double.isFinite(expected) ? 2 * Math.ulp(expected) : 0);
    }
  }

  /** The special values of C99's Annex F, and results that a double holds exactly. */
  @ParameterizedTest
  @CsvSource({
    "erf, -0.0, -0.0",
    "erf, Infinity, 1",
    "erfc, -Infinity, 2",
    "erfc, Infinity, 0",
    "erfc, 0, 1",
    "gamma, 0, Infinity",
    "gamma, -0.0, -Infinity",
    "gamma, -3, NaN",
    "gamma, -Infinity, NaN",
    "gamma, 172, Infinity",
    "gamma, Infinity, Infinity",
    "gamma, 1, 1",
    "gamma, 6, 120",
    "gamma, 19, 6402373705728000",
    "lgamma, 1, 0",
    "lgamma, 2, 0",
    "lgamma, 0, Infinity",
    "lgamma, -4, Infinity",
    "lgamma, -Infinity, Infinity",
    "lgamma, 1e308, Infinity",
    "log2, 1024, 10",
    "log2, 4.9e-324, -1074",
    "log2, 0, -Infinity",
    "log2, -1, NaN",
    "log1p, -1, -Infinity",
    "log1p, -2, NaN",
    "log1p, -0.0, -0.0",
    "log1p, Infinity, Infinity",
    "expm1, -Infinity, -1",
    "expm1, 710, Infinity",
    "expm1, -0.0, -0.0",
    "cbrt, -27, -3",
    "cbrt, 0.125, 0.5",
    "cbrt, -0.0, -0.0",
    "cbrt, Infinity, Infinity",
    "asinh, -Infinity, -Infinity",
    "asinh, -0.0, -0.0",
    "acosh, 1, 0",
    "acosh, 0.5, NaN",
    "acosh, -1e200, NaN",
    "atanh, -1, -Infinity",
    "atanh, 2, NaN"
  })
  void haveTheirExactValues(String function, double x, double expected) {
    assertEquals(expected, of(function, x));
    assertEquals(Double.NaN, of(function, Double.NaN));
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN_JAVA", "VECTOR_JAVA", "OPENCL"})
  void haveTheSameBitsEverywhere(Engine engine) {
    ProblemBuilder builder = Problem.builder().variable("a", 0, 1);
    NAMES.forEach(name -> builder.minimize(name + "(a)"));
    SplittableRandom random = new SplittableRandom(2);
    List<double[]> points =
        Stream.generate(() -> new double[] {sample(random, -1e308, 1e308)}).limit(200).toList();
    for (Solution point : engine.evaluate(builder.build(), points)) {
      assertArrayEquals(
          NAMES.stream().mapToDouble(name -> of(name, point.position()[0])).toArray(),
          point.values());
    }
  }
}
