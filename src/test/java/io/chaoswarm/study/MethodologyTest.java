package io.chaoswarm.study;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corrections, common seeds, logged curves, sweeps, and the rules of CEC 2022. */
class MethodologyTest {
  @TempDir Path folder;

  private StudyResult run(String text) throws IOException {
    return Study.read(Files.writeString(folder.resolve("s.toml"), text))
        .device(Device.java())
        .run(folder.resolve("out"));
  }

  private List<String> column(String table, String name) throws IOException {
    return Csv.rows(folder.resolve("out/" + table + ".csv")).stream()
        .map(row -> row.get(name))
        .toList();
  }

  /** Five runs that all win give p = 2/252, which survives four pairs but not ten. */
  @Test
  void theCorrectionChangesTheVerdictsButNoRun() throws IOException {
    String study =
        "problems = ['sphere']\n"
            + "runs = 5\n"
            + "evaluations = 3000\n"
            + "algorithms = ['cmaes', { name = 'pso', w = [1.1, 1.2, 1.3, 1.4] }]\n";
    String page = Files.readString(run(study).report());
    assertEquals(List.of("", "draw", "draw", "draw", "draw"), column("summary", "first_algorithm"));
    assertTrue(page.contains("leaves 4 tests undecided") && page.contains("<b>=*</b>"));
    assertTrue(
        page.contains("Swept settings")
            && Files.exists(folder.resolve("out/figures/sweep-w-sphere-30.svg")));
    for (String correction : List.of("holm-first", "none")) {
      assertEquals(0, run(study + "correction = '" + correction + "'").newRuns());
      assertEquals(List.of("", "win", "win", "win", "win"), column("summary", "first_algorithm"));
    }
    assertEquals(
        4 * 2 / 252.0, Double.parseDouble(column("comparisons", "p_holm_first").get(0)), 1e-12);
    assertEquals(List.of("", "1.0", "1.0", "1.0", "1.0"), column("ranking", "r_plus"));
    assertRefused(() -> run(study + "correction = 'bonferroni'"), "holm-first", "line 5");
  }

  @Test
  void commonSeedsAreSharedAndLoggingChangesNoValue() throws IOException {
    String study =
        "problems = ['sphere']\n"
            + "runs = 3\n"
            + "evaluations = 900\n"
            + "seeds = 'common'\n"
            + "algorithms = ['pso', 'jso']\n";
    run(study);
    List<String> seeds = column("runs", "seed");
    assertEquals(seeds.subList(0, 3), seeds.subList(3, 6));
    assertEquals(3, seeds.stream().distinct().count());
    List<String> values = column("runs", "value");
    assertEquals(3, run(study + "log = ['CR']").newRuns());
    assertTrue(
        Files.readString(run(study + "log = ['diversity', 'CR']").report())
            .contains("diversity on sphere"));
    assertEquals(0, run(study + "log = ['diversity']").newRuns());
    assertEquals(values, column("runs", "value"));
    assertRefused(() -> run(study + "log = ['w']"), "diversity");
  }

  @Test
  void cec2022RanksSolvedRunsByTheirEvaluationsAndItsOwnBudgetStopsEarly() throws IOException {
    StudyResult result =
        run(
            "problems = ['cec2022:1:1']\n"
                + "dimensions = [10]\n"
                + "runs = 5\n"
                + "evaluations = 200000\n"
                + "algorithms = ['lshade', 'cmaes']");
    assertEquals(Set.of("target"), Set.copyOf(column("runs", "stopped")));
    assertEquals(Map.of("cmaes", 1.0, "lshade", 2.0), result.ranking());
    assertEquals(List.of("25.0", "0.0"), column("ranking", "cec2022_score"));
    assertEquals(List.of("cmaes"), column("comparisons", "better"));
  }
}
