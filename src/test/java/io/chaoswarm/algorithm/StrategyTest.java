package io.chaoswarm.algorithm;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.study.Study;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Exec;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a user's strategy gets by naming its state. */
class StrategyTest {
  private static final Problem PROBLEM =
      Benchmark.named("rastrigin").dimension(5).shift(1).problem();
  private static final Setting<Double> SHRINK =
      Setting.number("shrink", 0.9, 0, 1, "of the radius");
  private static final int PARTICLES = 7;

  /** Those of an iteration: an update of all, one of two, candidates, a scatter and the scouts. */
  private static final int EVALUATIONS = PARTICLES + 2 + 9 + 1 + 3;

  @TempDir Path folder;

  /** It uses every operation, and its next points depend on every kind of state. */
  private static final class Tour implements Strategy {
    private static final Rule FLY = Rule.step("v = 0.5*v + rand()*(g - x)", "x = x + v");
    private static final Rule KICK = Rule.step("x = x + r*normal() + 0.1*(mean(x) - x)");
    private static final Rule NEAR = Rule.step("x = centre + r*(z - 0.5) + 0.1*(p[a] - centre)");

    private final double shrink;
    private final ChaoticSequences chaos;
    private double radius = 1;
    private int turn;
    private long large = -1L << 60;
    private boolean odd;
    private double[] centre;
    private int[] order;
    private double[][] trail;
    private Score record;
    private List<Score> tried;

    Tour(Setup setup) {
      shrink = setup.settings().get(SHRINK);
      chaos = setup.chaos(setup.bounds().dimension());
    }

    @Override
    public void start(Population swarm, Iteration now) {
      swarm.scatter();
      swarm.subpopulation("scouts", 3).scatter();
      centre = swarm.bestPosition();
      order = now.random().permutation(PARTICLES);
      trail = swarm.positions(0, 1);
      record = swarm.bestScore();
      tried = swarm.scores();
    }

    @Override
    public void step(Population swarm, Iteration now) {
      Rule kick = KICK.with("r", radius + (double) (large++ & 3) + (odd ? 0.5 : 0));
      swarm.update(FLY, kick.at(new int[] {order[0]}, new int[] {turn++ % 5}));
      swarm.update(kick.on(order[2], order[1]).accept("better"));
      int[] parents = new int[9];
      Arrays.fill(parents, Score.best(tried) % PARTICLES);
      Rule near = NEAR.with("r", radius).withRows("z", chaos.rows()).withIndices("a", parents);
      tried = swarm.tryCandidates(9, near.withVector("centre", odd ? centre : trail[1]));
      swarm.replace(new int[] {order[3]}, new int[] {Score.best(tried)});
      swarm.scatter(Rule.step("x = g + cauchy()").on(order[4]));
      swarm.subpopulation("scouts", 3).update(FLY);
      radius *= swarm.bestScore().beats(record) ? 1 : shrink;
      odd = !odd;
      centre = swarm.bestPosition();
      order = now.random().permutation(PARTICLES);
      trail = swarm.positions(0, 1);
      record = swarm.bestScore();
    }

    @Override
    public void state(State state) {
      radius = state.number("radius", radius);
      turn = state.count("turn", turn);
      large = state.count("large", large);
      odd = state.flag("odd", odd);
      centre = state.numbers("centre", centre);
      order = state.counts("order", order);
      trail = state.rows("trail", trail);
      record = state.score("record", record);
      state.part("last", part -> tried = part.scores("record", tried));
    }
  }

  private static AlgorithmBuilder tour() {
    return Algorithm.builder("tour", Tour::new)
        .settings(SHRINK)
        .particles(PARTICLES)
        .firstEvaluations((settings, size) -> size + 3)
        .evaluations((settings, size) -> EVALUATIONS);
  }

  private static Optimizer optimizer(Problem problem, Algorithm algorithm) {
    return Optimizer.of(problem)
        .algorithm(algorithm)
        .device(Device.java())
        .seed(1)
        .stop(Stop.iterations(6));
  }

  /** A problem that records its points. */
  private static Problem recorded(List<List<Double>> points) {
    return Problem.minimize(
        Code.batch(
            batch -> {
              Arrays.stream(batch).forEach(x -> points.add(Arrays.stream(x).boxed().toList()));
              return Arrays.stream(batch).mapToDouble(x -> Math.abs(x[0] - x[4])).toArray();
            }),
        PROBLEM.bounds());
  }

  @ParameterizedTest
  @EnumSource(names = {"VECTOR_JAVA", "OPENCL"})
  void theSameBitsOnEveryBackEnd(Engine engine) {
    assertArrayEquals(
        Engine.PLAIN_JAVA.state(PROBLEM, tour().build(), PARTICLES, 6, 1),
        engine.state(PROBLEM, tour().build(), PARTICLES, 6, 3));
  }

  @Test
  void aRunThatIsResumedAfterEachIterationEvaluatesTheSamePoints() {
    List<List<Double>> whole = new ArrayList<>();
    List<List<Double>> pieces = new ArrayList<>();
    Algorithm algorithm = tour().build().with("shrink", 0.5);
    optimizer(recorded(whole), algorithm).run();
    Path file = folder.resolve("c");
    optimizer(recorded(pieces), algorithm).stop(Stop.iterations(1)).checkpoint(file).run();
    for (int until = 2; until <= 6; until++) {
      optimizer(recorded(pieces), algorithm).resume(file).stop(Stop.iterations(until)).run();
    }
    assertEquals(PARTICLES + 3 + 6 * EVALUATIONS, whole.size());
    assertEquals(whole, pieces);
  }

  @Test
  void aBudgetMayEndWithinAnyOperation() {
    List<List<Double>> whole = new ArrayList<>();
    optimizer(recorded(whole), tour().build()).run();
    Problem formula = Problem.minimize("abs(x[1] - x[5])", PROBLEM.bounds());
    for (int budget = PARTICLES; budget <= PARTICLES + 4 + EVALUATIONS; budget++) {
      List<List<Double>> points = new ArrayList<>();
      for (Problem problem : List.of(recorded(points), formula)) {
        Result result = optimizer(problem, tour().build()).stop(Stop.evaluations(budget)).run();
        assertEquals(whole.subList(0, budget), points);
        assertEquals(budget, result.evaluations());
        assertEquals(
            points.stream().mapToDouble(x -> Math.abs(x.get(0) - x.get(4))).min().orElseThrow(),
            result.best().value());
      }
    }
  }

  @Test
  void stopRulesAndListenersApply() {
    List<Long> heard = new ArrayList<>();
    Result result =
        optimizer(PROBLEM, tour().build())
            .stop(Stop.when(now -> now.iterations() == 2))
            .listener(now -> heard.add(now.evaluations()))
            .run();
    assertEquals(List.of(10L, 10L + EVALUATIONS, 10L + 2 * EVALUATIONS), heard);
    assertEquals(2, result.iterations());
  }

  @Test
  void anExceptionOfTheStrategyNamesItsLine() {
    Algorithm careless =
        Algorithm.builder("careless", setup -> (swarm, now) -> swarm.scores().clear()).build();
    String message =
        assertThrows(RuntimeException.class, optimizer(PROBLEM, careless)::run).getMessage();
    assertTrue(message.matches("(?s).*Unsupported.* at .*StrategyTest.java:\\d+.*"), message);
  }

  @Test
  void anotherVersionIsNotResumedAndIsStudiedAgain() {
    Path file = folder.resolve("c");
    optimizer(PROBLEM, tour().build()).checkpoint(file).run();
    assertRefused(() -> Optimizer.of(PROBLEM).resume(file).run(), "give its algorithm again");
    assertRefused(
        () -> optimizer(PROBLEM, tour().version("2").build()).resume(file).run(),
        "another version");
    Study study = Study.create().problem("sphere").dimensions(5).runs(2).stop(Stop.evaluations(99));
    List<Integer> newRuns = new ArrayList<>();
    for (String version : List.of("1", "1", "2")) {
      Study one = study.algorithm("mine", tour().version(version).build());
      newRuns.add(one.run(folder.resolve("study")).newRuns());
    }
    assertEquals(List.of(2, 0, 2), newRuns);
  }

  private static Algorithm naming(Stateful fields) {
    Strategy strategy =
        new Strategy() {
          @Override
          public void step(Population swarm, Iteration now) {
            swarm.scatter();
          }

          @Override
          public void state(State state) {
            fields.state(state);
          }
        };
    return Algorithm.builder("mine", setup -> strategy).build();
  }

  private static void assertFails(Optimizer optimizer, String hint) {
    String message = assertThrows(RuntimeException.class, optimizer::run).getMessage();
    assertTrue(message.contains(hint), message);
  }

  @Test
  void aStrategyThatHasGainedAFieldResumesItsEarlierCheckpoints() {
    Path file = folder.resolve("c");
    Stateful earlier = state -> state.part("a", part -> part.flag("b", true));
    optimizer(PROBLEM, naming(earlier)).checkpoint(file).run();
    List<List<Boolean>> answers = new ArrayList<>();
    Stateful later =
        state -> {
          answers.add(List.of(state.has("a"), state.has("b"), state.has("c")));
          earlier.state(state);
        };
    optimizer(PROBLEM, naming(later)).resume(file).checkpoint(file).run();
    assertEquals(List.of(true, false, false), answers.get(0));
    assertEquals(List.of(true, true, true), answers.get(answers.size() - 1));
  }

  @Test
  void aStateThatCannotBeSavedOrLoadedIsNamed() {
    Path file = folder.resolve("c");
    Map<String, Stateful> wrong =
        Map.of(
            "is named twice", state -> state.number("a", state.number("a", 1)),
            "'a' is null", state -> state.numbers("a", null),
            "differ in length", state -> state.rows("a", new double[][] {{1}, {}}));
    wrong.forEach(
        (hint, fields) -> assertFails(optimizer(PROBLEM, naming(fields)).checkpoint(file), hint));
    optimizer(PROBLEM, naming(state -> state.flag("a", true))).checkpoint(file).run();
    assertFails(
        optimizer(PROBLEM, naming(state -> state.flag("b", true))).resume(file), "strategy/b");
    assertFails(optimizer(PROBLEM, naming(state -> {})).resume(file), "strategy/a");
  }

  private static Optimizer of(Strategy.Factory factory) {
    return optimizer(PROBLEM, Algorithm.builder("mine", factory).withoutPersonalBests().build());
  }

  @Test
  void misuseOfTheSetUpIsNamed() {
    assertFails(of(setup -> (swarm, now) -> setup.chaos(1)), "while the strategy is made");
    assertFails(of(setup -> (swarm, now) -> setup.settings().get(SHRINK)), "the builder was given");
    assertFails(of(setup -> (swarm, now) -> swarm.update(Rule.step("x = p"))), "built without");
    assertFails(of(setup -> (swarm, now) -> {}).stop(Stop.evaluations(99)), "evaluated nothing");
  }

  @Test
  void aRuleReadsTheArchiveThatTheStrategySees() {
    Problem problem = Benchmark.named("zdt1").dimension(3).problem();
    Strategy.Factory factory =
        setup -> {
          Archive archive = setup.archive(4, Truncation.crowding());
          return (swarm, now) -> {
            int last = archive.size() - 1;
            double[] member = archive.position(last);
            assertEquals(member[0], archive.objectives()[last][0], "ZDT1's first objective");
            swarm.update(
                Rule.step("x = archive[a] + if(i > 1, 0.2*normal(), 0)").with("a", last + 1));
            assertArrayEquals(member, swarm.positions(0)[0]);
            assertRefused(() -> swarm.update(Rule.step("x = archive[5]")), "archive's members");
            assertRefused(() -> swarm.update(Rule.step("x = g")), "read the archive");
          };
        };
    Algorithm algorithm = Algorithm.builder("mine", factory).severalObjectives().build();
    Result whole = optimizer(problem, algorithm).run();
    assertEquals(4, whole.front().size());
    Path file = folder.resolve("c");
    optimizer(problem, algorithm).stop(Stop.iterations(2)).checkpoint(file).run();
    assertEquals(whole.front(), optimizer(problem, algorithm).resume(file).run().front());
  }

  /** It also tries to take a built-in name. */
  public static final class Offered implements Algorithm.Provider {
    @Override
    public List<Algorithm> algorithms() {
      return List.of(tour().build(), Algorithm.builder("pso", Tour::new).build());
    }

    public static void main(String[] arguments) {
      Path file = Path.of("c");
      optimizer(PROBLEM, Algorithm.named("tour")).stop(Stop.iterations(2)).checkpoint(file).run();
      System.out.println(
          Optimizer.of(PROBLEM)
              .resume(file)
              .device(Device.java())
              .stop(Stop.iterations(6))
              .run()
              .best()
              .value());
      System.out.println(Collections.frequency(Algorithm.names(), "pso") + " " + Algorithm.pso());
    }
  }

  /** In a process of its own, so that other tests see only the built-in methods. */
  @Test
  void aProviderMakesItKnownByName() throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(Algorithm.Provider.class.getName()), Offered.class.getName());
    String path = folder + File.pathSeparator + System.getProperty("java.class.path");
    Exec run = Exec.run(folder, Map.of(), Exec.JAVA, "-cp", path, Offered.class.getName());
    assertEquals(
        List.of(
            "" + optimizer(PROBLEM, tour().build()).run().best().value(), "1 " + Algorithm.pso()),
        run.succeeded().out().lines().toList());
  }
}
