package io.chaoswarm.formula;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Engine;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
  private static final double[] POINT = {1, 2, 3, -4};

  private static Problem problem(String formula) {
    return Problem.minimize(formula, Bounds.cube(POINT.length, -5, 5));
  }

  private static double value(String formula) {
    return Engine.PLAIN_JAVA.evaluate(problem(formula), List.of(POINT)).get(0).value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2*x[3] - 8/x[2]/2; 5
          -x[3]^2; -9
          x[2]^x[3]^2; 512
          x[2]**-1; 0.5
          x[4] % 3; 2
          7 % x[4]; -1
          1.5e1 + .5 + 2.; 17.5
          (x[1] < x[2]) + (x[2] <= 2) + (x[3] > 3) + (x[3] >= 3) + (x[1] == 1) + (x[1] != 1); 4
          0 < x[3] < 2; 0
          x[1] > 0 and not x[2] > 5 or 0; 1
          if(x[4] < 0, 10, sqrt(x[4])); 10
          min(x[1], x[2], x[4]) + max(x[1], x[3]); -1
          length(x) + n; 8
          round(-2.5 * x[1]) + sign(x[4]) + floor(-x[1]/2) + ceil(x[1]/2); -4
          log(e) + cos(pi); 0
          sum(x[i] for i in 1:n-1); 6
          prod(x[i] for i in 1:n); -24
          mean(i * x[i] for i in 1:n); -0.5
          max(x[i] for i in 1:n) - min(x[i] for i in 1:n); 7
          sum(sum(x[j] for j in 1:i)^2 for i in 1:n); 50
          sum(x[i] * x[j] for i in 1:n for j in i+1:n); -13
          sum(x[i] for i in 3:2) + prod(x[i] for i in 3:2); 1
          sum(x[2*i] - x[2*i-1] for i in 1:n/2); -6
          sum(x[i] * x[i % n + 1] for i in 1:n); -8
          sum(if(i < n, x[i+1], 100) for i in 1:n); 101
          sum(x[1] for i in 1:100); 100
          sum(i for i in 1:100) + x[1]; 5051
          sum(e * x[1] for e in 1:3); 6
          sum(v^2 for v in x) + sum(x); 32
          x[1] − 2 × x[2] · x[3] + x[2]²; -7
          sum(x[序] for 序 in 1:2); 3
          42; 42
          """)
  void computesWhatItSays(String formula, double expected) {
    assertEquals(expected, value(formula), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          1 + sine(x[1]); 4; did you mean 'sin'
          2 * pii; 4; did you mean 'pi'
          x[5]; 2; out of range 1..4
          x[0]; 2; out of range 1..4
          sum(x[i+1] for i in 1:n); 6; when i = 4
          x[1.5]; 2; not a whole number
          x[x[1]]; 2; may not depend on the variables
          x + 1; 0; is a vector
          atan2(1); 0; takes 2 arguments
          (1 + 2)); 7; closes no bracket
          2 x[1]; 2; operator
          """)
  void pointsAtAMistake(String formula, int column, String cause) {
    assertRefused(
        () -> problem(formula), cause, "\n  " + formula + "\n  " + " ".repeat(column) + "^");
  }

  @Test
  void refusesAMissingBracketAndCode() {
    assertRefused(() -> problem("sum(x[i] for i in 1:n"), "')'", "^");
    assertRefused(() -> problem("x[1]; } __kernel void f() {"), "^");
    assertRefused(() -> problem(" "), "empty");
  }

  @Test
  void refusesWhatWouldNeverFinish() {
    assertRefused(() -> problem("(".repeat(5000) + "1" + ")".repeat(5000)), "limit of 100");
    assertRefused(() -> problem("sum(x[1] * i * j for i in 1:1e6 for j in 1:1e6)"), "limit");
  }

  @Test
  void takesALongFormula() {
    String formula =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(i -> i + "*x[2]")
            .collect(Collectors.joining(" + "));
    assertEquals(5000.0 * 5001, value(formula));
  }

  @Property(seed = "1", tries = 2000)
  void anyTextCompilesOrIsRefusedWithAMessage(@ForAll("soup") String text) {
    try {
      assertNotNull(problem(text));
    } catch (IllegalArgumentException e) {
      assertTrue(e.getMessage().contains("^") || e.getMessage().contains("empty"), e.getMessage());
    }
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(
            "x", "[", "]", "(", ")", "1", "2.5", "1e", "n", "i", "+", "-", "*", "^", ",", ":", ".",
            "sum", "if", " for ", " in ", " and ", "<", "=", "\n", "é", "²", "x[1]")
        .list()
        .ofMaxSize(9)
        .map(parts -> String.join("", parts));
  }
}
