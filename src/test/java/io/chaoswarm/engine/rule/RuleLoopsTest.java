package io.chaoswarm.engine.rule;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Warned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Loops, phases, memories and conditions of rule files. */
@Tag("long")
class RuleLoopsTest {
  /** It has each kind of loop, memory and condition. */
  private static final String EVERYTHING =
      """
      memory = ["tries", "last", "width"]
      log = ["width"]
      [settings]
      reach = 2
      [init]
      x = "lower + chaos()*(upper - lower)"
      [iteration]
      width = "0.5*width + max(distance(a, b) for a in 1:N for b in 1:reach)"
      [[phase]]
      only = "tries < 2 and near < 0.9*width"
      [phase.particle]
      tries = "if(f < last, 0, (tries + 1) % 3)"
      last = "f"
      near = "min(sqrt(sum((x[a] - x)^2 + rand()*0 for j in 1:n)) + (a == i)*width for a in 1:N)*chaos()"
      [phase.step]
      share = "rand()"
      centre = "mean(p[a]*(1 + tries[a]) for a in 1:N)"
      x = "x + 0.1*(centre - x)*chaos() + sum(share*rand()*(x[(i + k) % N + 1] - x)/reach for k in 1:reach)"
      """;

  private static final Problem PROBLEM =
      Problem.minimize("abs(x[1] - 1) + abs(x[2] * x[n])", Bounds.cube(37, -2, 3));

  @TempDir Path folder;

  private Algorithm rule(String text) throws IOException {
    return Algorithm.read(Files.writeString(folder.resolve("rule.toml"), text));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"PLAIN_JAVA", "OPENCL_NARROW"})
  void everyEngineGivesTheSameBits(Engine engine) throws IOException {
    Algorithm algorithm = rule(EVERYTHING);
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(PROBLEM, algorithm, 19, 6, 1),
        engine.state(PROBLEM, algorithm, 19, 6, 3));
  }

  @Test
  void aResumedRunAndABatchHaveTheSameBits() throws IOException {
    Optimizer optimizer =
        Optimizer.of(PROBLEM)
            .algorithm(rule(EVERYTHING))
            .particles(19)
            .seed(3)
            .stop(Stop.evaluations(200));
    double[] whole = optimizer.device(Device.java()).run().best().position();
    Path file = folder.resolve("run.ckpt");
    try (Run run = optimizer.device(Device.java()).checkpoint(file).start()) {
      IntStream.range(0, 3).forEach(k -> run.step());
    }
    // The stored text stands in for the file.
    Files.delete(folder.resolve("rule.toml"));
    assertArrayEquals(
        whole, Optimizer.of(PROBLEM).device(Device.java()).resume(file).run().best().position());
    Needs.openCl();
    assertArrayEquals(
        whole, optimizer.device(Device.opencl()).runSeeds(1, 2, 3).get(2).best().position());
  }

  @Test
  void loopsOverCoordinatesAndMemoriesAreAsInPlainJava() throws IOException {
    Algorithm algorithm =
        rule(
            """
            memory = ["count", "travelled"]
            [iteration]
            count = "count + 1"
            spread = "mean(distance(a, ranked_now(1)) for a in 1:N)"
            [particle]
            far = "sqrt(sum((g - x)^2*j/(upper - lower) for j in 1:n))"
            travelled = "travelled + far"
            [step]
            x = "x + (g - x)*spread/(count + travelled + travelled[1]) + 0.01*prod(1 + 1/k for k in 1:100)"
            """);
    PlainLoopTest.assertAsPlain(
        algorithm,
        plain -> {
          plain.scatter();
          double[] travelled = new double[plain.size];
          plain.repeat(
              () -> {
                double spread =
                    IntStream.range(0, plain.size)
                        .mapToDouble(a -> plain.distance(a, plain.rankedNow().get(0)))
                        .average()
                        .orElseThrow();
                double ofFirst = travelled[0];
                Arrays.setAll(
                    travelled,
                    k ->
                        travelled[k]
                            + Math.sqrt(
                                IntStream.range(0, plain.dimension)
                                    .mapToDouble(
                                        d ->
                                            Math.pow(plain.leader[d] - plain.xs[k][d], 2)
                                                * (d + 1)
                                                / plain.box.width(d))
                                    .sum()));
                plain.phase(
                    s -> s.x += (s.g - s.x) * spread / (s.t + travelled[s.i] + ofFirst) + 1.01,
                    0,
                    "reflect",
                    false);
              });
        });
  }

  @Property(tries = 20, seed = "1")
  void spentAndTheIterationsShareEndAtOneWhenIterationsVary(
      @ForAll @IntRange(min = 4, max = 40) int particles,
      @ForAll @IntRange(min = 300, max = 3000) int budget)
      throws IOException {
    folder = Files.createTempDirectory(Path.of("target"), "rule");
    Algorithm some =
        rule(
            """
            only = "i <= N/2 or rand() < 1 - s"
            log = ["s", "share"]
            [iteration]
            s = "spent"
            share = "t/T"
            [step]
            x = "x + rand()*(g - x)"
            """);
    List<Map<String, Double>> logged = new ArrayList<>();
    Optimizer.of(PROBLEM)
        .algorithm(some)
        .particles(particles)
        .device(Device.java())
        .seed(1)
        .stop(Stop.evaluations(budget))
        .log("s", "share")
        .listener(progress -> logged.add(progress.logged()))
        .run();
    assertEquals(0, logged.get(1).get("s"));
    assertEquals(1, logged.get(logged.size() - 1).get("s"));
    assertTrue(logged.get(logged.size() / 2).get("s") < 0.8);
    assertEquals(1, logged.get(logged.size() - 1).get("share"), 0.15);
  }

  @Test
  void rulesOfEarlierVersionsKeepTheirOwnValuesUnderTheNewNames() throws IOException {
    String step = "[step]\ndistance = 'abs(g - x)'\nx = 'x + %s*distance*normal()/%s'";
    Algorithm own =
        rule(
            "[settings]\nspent = 2\n[particle]\nrank_now = '3'\n"
                + step.formatted("spent", "rank_now"));
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(PROBLEM, rule(step.formatted(2, 3)), 5, 4, 1),
        Engine.PLAIN_JAVA.state(PROBLEM, own, 5, 4, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [step];V = 'v + 1';x = 'x + v'                           | nothing reads 'V'                | line 2
          [settings];c1 = 1;c2 = 1;[step];x = 'x + c1'             | nothing reads the setting 'c2'   | line 3
          memory = ['last'];[step];x = 'x - last'                  | no line assigns the memory 'last'| line 1
          [step];x = 'x[j] + 1'                                    | counts coordinates               | line 2
          [particle];d = 'sum(x[k] for k in 1:n)';[step];x = 'd'   | counts coordinates               | line 2
          [step];v = 'rand()';x = 'x + 1'                          | nothing reads 'v'                | line 2
          [step];x = 'x + 1';only = 'i > 1'                        | above the first table            | line 3
          """)
  void aSlipGetsAWarningWithItsLine(String text, String what, String line) throws IOException {
    Path file = Files.writeString(folder.resolve("slip.toml"), text.replace(';', '\n'));
    Warned<Algorithm> read = Warned.by(() -> Algorithm.read(file));
    read.saying(what);
    read.saying(line);
  }

  @Test
  void noExampleHasASlip() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples/algorithms"))) {
      files.forEach(file -> Warned.by(() -> Algorithm.read(file)).saying(""));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          [step];x = 'norm(x)'                                     | sum(x^2 for j in 1:n)
          [step];x = 'sum((g - x)^2)'                              | sum(x^2 for j in 1:n)
          [step];x = 'x.^2'                                        | sum(x^2 for j in 1:n)
          [step];x = 'sum(x[a] for a in 1:i)'                      | if(a < i, term, 0)
          [step];x = 'sum(chaos() for a in 1:N)'                   | name one outside the loop
          [step];d = 'g - x';x = 'sum(d for j in 1:n)'             | write its formula in the loop
          [init];x = 'g';[step];x = 'x'                            | before the first evaluation
          objectives = 'several';[step];x = 'g'                    | archive[leader()]
          [step];x = 'archive[leader()]'                           | objectives =
          log = ['w'];[step];x = 'x'                               | names of [iteration]
          [step];x = 'x';[[phase]];[phase.step];x = 'x'            | in place of [step]
          [[phase]];[phase.step];x = 'x';accept = 'better'         | directly below [[phase]]
          """)
  void aMistakeIsRefusedWithAHintThatHoldsForRules(String text, String hint) {
    assertRefused(() -> rule(text.replace(';', '\n')), hint, "line ");
  }

  @Test
  void aLoopThatASettingMakesEndlessIsRefused() throws IOException {
    Algorithm endless = rule("[settings]\nk = 1e12\n[step]\nx = 'sum(x for a in 1:k)'");
    assertRefused(
        () -> Engine.PLAIN_JAVA.state(PROBLEM, endless, 5, 2, 1), "the limit is", "line 4");
  }
}
