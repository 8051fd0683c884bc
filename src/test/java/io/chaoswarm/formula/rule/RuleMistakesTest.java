package io.chaoswarm.formula.rule;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistake in an algorithm file is named with its line before anything is evaluated. */
class RuleMistakesTest {
  @TempDir Path folder;

  /** A semicolon stands for a line break. */
  private Algorithm read(String text) throws IOException {
    return Algorithm.read(Files.writeString(folder.resolve("r.toml"), text.replace(";", "\n")));
  }

  private static Optimizer optimizer(Algorithm algorithm) {
    return Optimizer.of(Problem.minimize("x[1]", Bounds.cube(9, 0, 1)))
        .algorithm(algorithm)
        .particles(4)
        .device(Device.java())
        .seed(1)
        .stop(Stop.iterations(5));
  }

  private String refusal(String text, int line, String hint) {
    String place = line == 0 ? "r.toml)" : "r.toml, line " + line + ")";
    return assertRefused(() -> optimizer(read(text)).run(), hint, place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [step];x = 'x + uper'                        | 2 | uper   | did you mean 'upper'
          [step];x = 'x + pbest'                       | 2 | pbest  | a rule calls it p
          [step];x = 'x + nomal()'                     | 2 | nomal  | did you mean 'normal'
          [step];x = 'x + rand'                        | 2 | rand   | write rand(...)
          [step];x = 'x + rand(1)'                     | 2 | rand   | takes 0 arguments
          [step];x = 'x + * 2'                         | 2 | *      | expected
          [step];x = 'x + u';u = 1                     | 2 | u      | its line comes later
          [step];u = '1 + u';x = 'u'                   | 2 | u      | list it in 'memory'
          [iteration];w = '1 + u';[step];u = 1;x = 'w' | 2 | u      | defined in [step]
          [iteration];w = '1 + rank';[step];x = 'w'    | 2 | rank   | only [particle] and [step]
          [particle];w = '1 + x[1]';[step];x = 'w'     | 2 | 1]     | only [step] and a loop
          [iteration];a = 'other()';[step];x = 'a'     | 2 | other  | from [particle] on
          [step];x = 'sum(other() for a in 1:N)'       | 2 | other  | randint(1, N)
          [step];x = 'x + levy(2)'                     | 2 | levy   | between 0 and 2
          [step];x = 'x + randint(3, 1)'               | 2 | randi  | lower end first
          [step];x = 'mean(v)'                         | 2 | v      | only x and p
          [step];x = 'max(x)'                          | 2 | max    | for a in 1:N
          [step];x = 'x + archive[1]'                  | 2 | 1      | objectives =
          [step];x = 'x[0]'                            | 2 | 0      | reaches 0
          [step];x = 'x[1.5]'                          | 2 | 1.5    | whole numbers from 1 to 4
          [step];x = 'p[i + 1]'                        | 2 | i + 1  | i % N + 1
          [step];x = 'v[j]'                            | 2 | j      | reaches 9
          [step];x = 'x[t]'                            | 2 | t      | reaches 5
          [step];x = 'x[randint(0, N)]'                | 2 | randi  | reaches 0
          [step];x = 'x[ranked(rank - 1)]'             | 2 | ranked | reaches 0
          [settings];k = 5;[step];x = 'p[ranked(k)]'   | 4 | ranked | reaches 5
          [step];x = 'sum(x[other()] for k in 1:4)'    | 2 | other  | needs at least 5, not 4
          [step];x = 'sum(x[k] for k in 1:i)'          | 2 | 1:i    | the same for all
          [step];x = 'sum(k for k in x)'               | 2 | x)     | over a range
          [step];x = 'sum(normal() for k in 1:61)'     | 2 | normal | 120 uniform draws
          """)
  void aMistakeInAFormulaGetsACaret(String text, int line, String pointedAt, String hint) {
    List<String> lines = refusal(text, line, hint).lines().toList();
    assertEquals(3, lines.size());
    assertTrue(lines.get(1).startsWith(pointedAt, lines.get(2).indexOf('^')), lines.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          partciles = 9;[step];x = 'g'              | 1 | did you mean 'particles'
          [steps];x = 'g'                           | 1 | did you mean 'step'
          particles = 0;[step];x = 'g'              | 1 | particles
          particles = 2.5;[step];x = 'g'            | 1 | a whole number
          name = '';[step];x = 'g'                  | 1 | 1 to 80 characters
          wall = 'reflekt';[step];x = 'g'           | 1 | did you mean 'reflect'
          wall = ['clamp'];[step];x = 'g'           | 1 | one word in quotes
          accept = 'beter';[step];x = 'g'           | 1 | did you mean 'better'
          [settings];particles = 9;[step];x = 'g'   | 2 | at the top of the file
          [step];x = 'g';wall = 'clamp'             | 3 | at the top of the file
          memory = ['v'];[step];x = 'g'             | 1 | has a meaning in every rule
          memory = ['ranked'];[step];x = 'g'        | 1 | has a meaning in every rule
          memory = ['m', 'm'];[step];x = 'g'        | 1 | already in use
          memory = ['m'];[settings];m = 1           | 3 | already in use
          [settings];c = '1.5';[step];x = 'g'       | 2 | without quotes
          [settings];c = nan;[step];x = 'g'         | 2 | a finite number
          [settings];N = 9;[step];x = 'g'           | 2 | has a meaning in every rule
          [settings];map = 1;[step];x = 'g'         | 2 | --map
          [settings];w = 1;[iteration];w = '0.9*w'  | 4 | list that in 'memory'
          [particle];x = 1                          | 2 | assigned in [step]
          [step];'x[i]' = 'g'                       | 2 | cannot be assigned
          [step];x = true                           | 2 | a formula in quotes
          [step];x = x + v                          | 2 | not valid TOML
          [step];v = 'g - x'                        | 0 | needs a line for x
          minimize = 'a'                            | 0 | a problem file
          """)
  void aBadKeyOrValueGetsItsLine(String text, int line, String hint) {
    refusal(text, line, hint);
  }

  private static String terms(int count, String form, String between) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(form::formatted)
        .collect(Collectors.joining(between));
  }

  @Test
  void theLimitsOfAWholeRuleAreStated() {
    refusal("[step];x = '" + terms(49, "x*(t + %d)", " + ") + "'", 2, "limit of 48");
    refusal("[step];" + terms(501, "u%d = 1", ";"), 502, "at most 500 lines");
    refusal("[step];x = 'sum(sin(x*a + b) for a in 1:60 for b in 1:60)'", 2, "limit is 20,000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[step];x = 'if(i > 1, x[i - 1], x)'",
        "[step];x = 'i < N and x[i + 1] > 0'",
        "[step];x = 'if(t <= N, x[t], x[ranked(max(1, rank - 1))])'",
        "[particle];accept = 'rand() < 0.5';[step];x = 'if(accept, g, x)'"
      })
  void whatOnlyLooksLikeAMistakeRuns(String text) throws IOException {
    assertEquals(24, optimizer(read(text)).run().evaluations());
  }

  @Test
  void aRuleFromJavaIsCheckedAlike() {
    Rule rule = Rule.step("x = x[k]");
    assertRefused(() -> Rule.step("x + v"), "'name = formula'");
    assertRefused(() -> Algorithm.of("mine", rule), "unknown name 'k'", "^");
    assertRefused(() -> Algorithm.of("mine", rule.with("k", 1).on(0)), "needs a strategy");
    assertRefused(() -> Algorithm.of("mine", rule.with("k", Double.NaN)), "must be finite");
    Algorithm algorithm = Algorithm.of("mine", rule.with("k", 1));
    assertRefused(() -> optimizer(algorithm.with("k", 5)).run(), "reaches 5");
    assertRefused(() -> algorithm.with("map", "tent"), "uses no chaos()");
  }
}
