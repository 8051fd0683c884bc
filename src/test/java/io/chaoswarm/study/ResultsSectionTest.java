package io.chaoswarm.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Protocol;
import io.chaoswarm.study.plan.StudyAlgorithm;
import io.chaoswarm.study.plan.StudyFile;
import io.chaoswarm.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a paper needs of a study: protocols, sweeps, errors, verdicts and published figures. */
class ResultsSectionTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("study.toml"), text);
  }

  private Plan plan(String text) throws IOException {
    return StudyFile.read(file(text)).plan();
  }

  private StudyResult run(String text) throws IOException {
    return Study.read(file(text)).device(Device.java()).run(folder.resolve("out"));
  }

  private List<Map<String, String>> rows(String table) throws IOException {
    return Csv.rows(folder.resolve("out").resolve(table));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** The figures are those of the suites' technical reports. */
  @ParameterizedTest
  @CsvSource({
    "cec2022:1:1, 10, 30, 200000",
    "cec2022:1:1, 20, 30, 1000000",
    "cec2017:5:1, 30, 51, 300000",
    "lsgo:1:1, 1000, 25, 3000000"
  })
  void aSuitesProtocolIsTheDefault(String problem, int dimension, int runs, long evaluations)
      throws IOException {
    Plan plan =
        plan(
            "problems = ['%s']\ndimensions = [%d]\nalgorithms = ['pso']"
                .formatted(problem, dimension));
    assertEquals(runs, plan.size());
    assertEquals(evaluations, Protocol.of(plan.problems().get(0)).evaluations());
  }

  @Test
  void aProblemOfNoSuiteStillNeedsABudget() {
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> plan("problems = ['sphere']\nalgorithms = ['pso']"))
            .getMessage()
            .contains("evaluations"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "evaluations = '100 n'",
        "evaluations = '100*D'",
        "evaluations_per_variable = 100"
      })
  void aBudgetMayGrowWithTheDimension(String budget) throws IOException {
    run("problems = ['rastrigin']\ndimensions = [3, 7]\nalgorithms = ['pso']\nruns = 1\n" + budget);
    assertEquals(
        List.of("300", "700"),
        rows("runs.csv").stream().map(row -> row.get("evaluations")).toList());
  }

  @Test
  void listsMakeAnEntryForEachCombination() throws IOException {
    Plan plan = plan("problems = ['zdt1']\nalgorithms = ['nsga2']");
    assertEquals(25, plan.size());
    plan =
        plan(
            """
            problems = ['sphere']
            evaluations = 100
            algorithms = [{ name = 'pso', c1 = [1, 1.5], particles = [10, 20] }, { name = 'acpso', map = 'all' }]
            """);
    List<String> labels = plan.algorithms().stream().map(StudyAlgorithm::label).toList();
    assertEquals(
        List.of(
            "pso c1=1 particles=10",
            "pso c1=1 particles=20",
            "pso c1=1.5 particles=10",
            "pso c1=1.5 particles=20"),
        labels.subList(0, 4));
    assertEquals(
        ChaoticMap.names().stream().map(map -> "acpso map=" + map).toList(),
        labels.subList(4, labels.size()));
  }

  @Test
  void tablesHaveErrorsAndVerdictsAgainstTheFirstAlgorithm() throws IOException {
    run(
        "problems = ['bbob:1-2:1']\n"
            + "dimensions = [3]\n"
            + "algorithms = ['cmaes', 'annealing']\n"
            + "runs = 6\n"
            + "evaluations = 3000");
    // COCO's optimum of f1, instance 1.
    double[] errors =
        rows("runs.csv").subList(6, 12).stream()
            .mapToDouble(row -> number(row, "value") - 79.48)
            .toArray();
    double mean = Arrays.stream(errors).average().orElseThrow();
    double deviation =
        Math.sqrt(Arrays.stream(errors).map(each -> (each - mean) * (each - mean)).sum() / 5);
    assertEquals(errors[0], number(rows("runs.csv").get(6), "error_to_optimum"), 1e-12);
    List<Map<String, String>> summary = rows("summary.csv");
    assertEquals(0, number(summary.get(0), "mean_error"));
    assertEquals(79.48, number(summary.get(0), "median"), 1e-8);
    assertEquals(mean, number(summary.get(1), "mean_error"), 1e-12);
    assertEquals(deviation, number(summary.get(1), "std_error"), 1e-12);
    assertEquals("2", rows("ranking.csv").get(1).get("first_wins"));
    for (String name : List.of("report.html", "tables.tex")) {
      String text = Files.readString(folder.resolve("out").resolve(name));
      assertTrue(text.contains("2/0/0") && !text.contains("too few runs"), name);
    }
  }

  @Test
  void errorsAreRecordedAtTheSuitesPoints() throws IOException {
    run("problems = ['cec2017:5:1']\nalgorithms = ['pso', 'de']\nruns = 1\nevaluations = 2000");
    List<Map<String, String>> recorded = rows("recorded.csv").subList(0, 14);
    assertEquals(
        List.of("20", "40", "60", "100", "200"),
        recorded.stream().limit(5).map(row -> row.get("evaluations")).toList());
    assertEquals(
        number(rows("runs.csv").get(0), "value") - 500,
        number(recorded.get(13), "error_to_optimum"),
        1e-9);
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("too few runs"));
  }

  @Test
  void publishedFiguresAreQuotedAndTakePartInNoTest() throws IOException {
    Files.writeString(
        folder.resolve("paper.csv"),
        "\uFEFFProblem;Algorithm;Mean;Std\r\nF2;Winner;1,5E-03;2E-04\r\nF9;Winner;1;1\r\n");
    StudyResult result =
        run(
            "problems = ['cec2022:1-2:1']\n"
                + "algorithms = ['pso', 'de']\n"
                + "runs = 2\n"
                + "evaluations = 200\n"
                + "published = 'paper.csv'");
    List<Map<String, String>> quoted =
        rows("summary.csv").stream().filter(row -> row.get("quoted").equals("true")).toList();
    assertEquals(1, quoted.size());
    assertEquals(
        List.of("cec2022:2:1", "0.0015"),
        List.of(quoted.get(0).get("problem"), quoted.get(0).get("mean_error")));
    assertEquals(Set.of("pso", "de"), result.ranking().keySet());
    assertEquals(2, rows("comparisons.csv").size());
    assertTrue(result.notices().get(0).contains("'F9'"), result.notices()::toString);
    assertTrue(Files.readString(result.report()).contains("Winner (quoted)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "problem,mean\\nF1,1 | algorithm",
        "problem,algorithm,mean\\nF1,A,much | row 2",
        "problem,algorithm,mean\\nF1,A,1\\nF1,A,2 | row 3"
      })
  void aMistakeInPublishedFiguresComesBeforeTheFirstRun(String table, String named)
      throws IOException {
    Files.writeString(folder.resolve("paper.csv"), table.translateEscapes());
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () ->
                    run(
                        "problems = ['cec2022:1:1']\n"
                            + "algorithms = ['pso']\n"
                            + "published = 'paper.csv'"))
            .getMessage();
    assertTrue(message.contains(named) && message.contains("paper.csv"), message);
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void theInstancesOfAFunctionAreItsRepeats() throws IOException {
    Files.writeString(folder.resolve("paper.csv"), "problem,algorithm,mean\nF2,Winner,0.5\n");
    StudyResult result =
        run(
            "problems = ['bbob:1-2:1-6']\n"
                + "algorithms = ['cmaes', 'coa']\n"
                + "dimensions = [2]\n"
                + "evaluations = 600\n"
                + "published = 'paper.csv'");
    double mean =
        rows("runs.csv").stream()
            .filter(
                row ->
                    row.get("problem").startsWith("bbob:1:") && row.get("algorithm").equals("coa"))
            .mapToDouble(row -> number(row, "error_to_optimum"))
            .average()
            .orElseThrow();
    List<Map<String, String>> pooled = rows("pooled.csv");
    assertEquals(
        List.of("bbob:1", "bbob:1", "bbob:2", "bbob:2", "bbob:2"),
        pooled.stream().map(row -> row.get("problem")).toList());
    assertEquals(mean, number(pooled.get(1), "mean_error"), 1e-12 * mean);
    assertEquals(
        List.of("6", "win"),
        List.of(pooled.get(1).get("runs"), pooled.get(1).get("first_algorithm")));
    assertEquals(24, rows("summary.csv").size());
    assertEquals(2, rows("comparisons.csv").size());
    assertFalse(Files.readString(result.report()).contains("too few runs"));
  }

  @Test
  void figuresOfOfficialFunctionsBesideGeneratedOnesGetACaveat() throws IOException {
    Files.writeString(folder.resolve("paper.csv"), "problem,algorithm,mean\ncec2022:1,Winner,0\n");
    StudyResult result =
        run(
            "problems = ['cec2022:1:1']\n"
                + "algorithms = ['pso']\n"
                + "runs = 1\n"
                + "evaluations = 99\n"
                + "published = 'paper.csv'");
    for (String text :
        List.of(
            result.notices().toString(),
            Files.readString(result.report()),
            Files.readString(folder.resolve("out/tables.tex")))) {
      assertTrue(text.contains("runs generated instances"), text);
    }
  }

  @Test
  void aBudgetWhosePointMayMeanThousandsIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> plan("problems = ['sphere']\nalgorithms = ['pso']\nevaluations = '1.000 n'"));
  }
}
