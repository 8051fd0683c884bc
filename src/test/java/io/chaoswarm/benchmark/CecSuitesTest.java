package io.chaoswarm.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The official functions, against the values of their authors' code. */
class CecSuitesTest {
  private static final double TOLERANCE = 1e-10;

  /** The points of one function and size, and their values. */
  private record Case(String name, Problem problem, List<double[]> points, List<Double> values) {
    void assertMatches(Engine engine) {
      List<Solution> found = engine.evaluate(problem, points);
      for (int k = 0; k < points.size(); k++) {
        assertEquals(values.get(k), found.get(k).value(), TOLERANCE * values.get(k), name);
      }
      if (engine != Engine.PLAIN_JAVA) {
        assertEquals(Engine.PLAIN_JAVA.evaluate(problem, points), found, name);
      }
    }
  }

  private static List<Case> cases(String suite, String functions) throws IOException {
    Map<String, Case> cases = new LinkedHashMap<>();
    for (String file : List.of("values", "near")) {
      for (Map<String, String> row : Reference.rows(suite + "/" + file + ".csv")) {
        String function = row.get("function");
        if (!function.matches(functions)) {
          continue;
        }
        String size = row.get("dimension");
        // The folder holds all suites, two of which name their files alike.
        Benchmark usual = Benchmark.named(suite + ":" + function).data(Needs.shared("reference"));
        Benchmark sized = size == null ? usual : usual.dimension(Integer.parseInt(size));
        Case known =
            cases.computeIfAbsent(
                suite + ":" + function + " in " + size,
                name -> new Case(name, sized.problem(), new ArrayList<>(), new ArrayList<>()));
        Bounds box = known.problem().bounds();
        double[] u = fractions(Integer.parseInt(row.get("seed")), box.dimension());
        double[] shift = shift(suite, function);
        double reach = suite.equals("lsgo") ? 1e-3 : 0.5;
        Arrays.setAll(
            u,
            i ->
                file.equals("near")
                    ? shift[i] + reach * (2 * u[i] - 1)
                    : box.lower(i) + (box.upper(i) - box.lower(i)) * u[i]);
        known.points().add(u);
        known.values().add(Double.parseDouble(row.get("value")));
      }
    }
    return List.copyOf(cases.values());
  }

  private static double[] fractions(int seed, int dimension) {
    return IntStream.range(seed, seed + dimension)
        .mapToDouble(k -> Math.sqrt(seed + 0.5) * (k * k))
        .map(t -> t - Math.floor(t))
        .toArray();
  }

  private static double[] shift(String suite, String function) throws IOException {
    String name = suite.equals("lsgo") ? "F" + function + "-xopt" : "shift_data_" + function;
    String text = Files.readString(Needs.shared("reference/" + suite + "/data/" + name + ".txt"));
    return Arrays.stream(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({"lsgo, 15", "cec2017, 58", "cec2022, 24"})
  void everyFunctionMatchesTheOfficialCode(String suite, int count) throws IOException {
    List<Case> cases = cases(suite, ".*");
    assertEquals(count, cases.size());
    cases.forEach(each -> each.assertMatches(Engine.PLAIN_JAVA));
  }

  /** One of each kind is enough here, where each needs a build. */
  @ParameterizedTest
  @CsvSource({
    "lsgo, 7|10, OPENCL",
    "lsgo, 14, OPENCL_SPLIT",
    "lsgo, 5, OPENCL_GPU_SHAPE",
    "lsgo, 13, VECTOR_JAVA",
    "cec2017, 13, OPENCL_SPLIT",
    "cec2022, 7|10, OPENCL"
  })
  void everyEngineGivesTheSameBits(String suite, String functions, Engine engine)
      throws IOException {
    List<Case> cases = cases(suite, functions);
    cases.stream()
        .filter(each -> each.problem().bounds().dimension() > 10)
        .forEach(each -> each.assertMatches(engine));
  }

  @ParameterizedTest
  @CsvSource({"cec2022, 1, 300", "cec2022, 12, 2700", "cec2017, 30, 3000", "lsgo, 8, 0"})
  void theLeastValueIsTheBiasAndLiesAtTheShift(String suite, String function, double bias)
      throws IOException {
    Benchmark benchmark = Benchmark.named(suite + ":" + function).data(Needs.shared("reference"));
    Problem problem = benchmark.problem();
    double[] shift = Arrays.copyOf(shift(suite, function), problem.bounds().dimension());
    assertEquals(bias, benchmark.leastValue());
    assertEquals(bias, Engine.PLAIN_JAVA.evaluate(problem, List.of(shift)).get(0).value(), 1e-10);
  }
}
