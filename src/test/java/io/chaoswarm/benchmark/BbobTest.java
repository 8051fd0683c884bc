package io.chaoswarm.benchmark;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Engine;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BbobTest {
  private static void assertMatchesCoco(Engine engine, Predicate<Map<String, String>> chosen)
      throws IOException {
    Map<List<String>, List<Map<String, String>>> problems =
        Reference.rows("bbob/coco_values.csv").stream()
            .filter(chosen)
            .collect(
                Collectors.groupingBy(
                    row ->
                        List.of(row.get("function"), row.get("instance"), row.get("dimension"))));
    assertTrue(problems.size() >= 6);
    problems.forEach(
        (key, rows) -> {
          Problem problem =
              Benchmark.named("bbob:" + key.get(0) + ":" + key.get(1))
                  .dimension(Integer.parseInt(key.get(2)))
                  .problem();
          List<double[]> points = rows.stream().map(row -> Reference.vector(row.get("x"))).toList();
          List<Solution> values = engine.evaluate(problem, points);
          Reference.assertClose(
              rows.stream().mapToDouble(row -> Double.parseDouble(row.get("f"))).toArray(),
              values.stream().mapToDouble(Solution::value).toArray(),
              Set.of("16", "19", "23").contains(key.get(0)) ? 1e-8 : 1e-10,
              key);
          if (engine != Engine.PLAIN_JAVA) {
            assertEquals(Engine.PLAIN_JAVA.evaluate(problem, points), values);
          }
        });
  }

  @Test
  void everyFunctionInstanceAndDimensionMatchesCoco() throws IOException {
    assertMatchesCoco(Engine.PLAIN_JAVA, row -> true);
  }

  /** A few functions are enough here, where each needs a build. */
  @Test
  void openClGivesTheSameBits() throws IOException {
    assertMatchesCoco(
        Engine.OPENCL,
        row ->
            row.get("instance").equals("2")
                && row.get("dimension").equals("40")
                && row.get("function").matches("4|7|9|16|20|21|23"));
  }

  @Test
  void theLeastValuesAreCocos() throws IOException {
    for (Map<String, String> row : Reference.rows("bbob/coco_optima.csv")) {
      assertEquals(
          Double.parseDouble(row.get("fopt")),
          Benchmark.named("bbob:" + row.get("function") + ":" + row.get("instance")).leastValue(),
          1e-12);
    }
  }

  @Test
  void refusesWhatMakesNoSense() {
    for (String name : List.of("bbob", "bbob:3", "bbob:25:1", "bbob:1:0", "bbob:x:1")) {
      assertRefused(() -> Benchmark.named(name), "bbob:F:I", "from 1 to 24");
    }
    assertRefused(() -> Benchmark.named("bbob:1:1").shift(1), "instances");
    assertRefused(() -> Benchmark.named("bbob:1:1").dimension(1), "at least 2");
    assertRefused(() -> Benchmark.named("bbob:15:1").dimension(1_000_000).problem(), "4,000");
  }
}
