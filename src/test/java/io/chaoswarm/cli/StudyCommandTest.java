package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  private static final String BUDGET = "runs = 2\nevaluations = 600\n";
  private static final String LABEL = "=<script>document.title=1</script> & 50% \\input{x}_$\"";

  @TempDir Path folder;

  private Exec study(String text) throws IOException {
    return Cli.run(
        "study --json",
        Files.writeString(folder.resolve("s.toml"), text),
        "--out",
        folder.resolve("out"));
  }

  private Path labelledStudy() throws IOException {
    study(
            BUDGET
                + "problems = [{ name = 'zdt2', label = '../../up' }, 'zdt1']\n"
                + "algorithms = ['nsga2', { name = 'nsga2', label = '"
                + LABEL
                + "' }]")
        .succeeded();
    return folder.resolve("out");
  }

  @Test
  void eachRowsCommandRepeatsIt() throws IOException {
    study(
            BUDGET
                + """
                problems = ["rastrigin", "bbob:8:2", "parking", { name = "ackley", rotate = 3, bounds = [-9, 9] }]
                algorithms = ["auto", { name = "acpso", map = "uniform", c1 = 1.5, particles = 12 }]
                dimensions = [3]
                shift = true
                """)
        .succeeded();
    List<Map<String, String>> rows = Csv.runs(folder.resolve("out"));
    assertEquals(16, rows.size());
    for (Map<String, String> row : rows) {
      JsonNode again =
          Cli.run(row.get("command").substring("chaoswarm ".length()) + " --json")
              .succeeded()
              .json();
      assertEquals(
          Double.parseDouble(row.get("value")),
          again.at("/best/value").asDouble(),
          row.get("command"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'sphere', 'rastrign' | 'pso' | | rastrigin
          'sphere', 'absent.toml' | 'pso' | | absent.toml
          'sphere' | 'pso', 'acspo' | | acpso
          'sphere' | 'pso', { name = 'pso', c1 = 99 } | | c1
          'sphere' | 'pso', { name = 'acpso', map = 'logistik' } | | logistic
          'sphere' | 'pso', 'pso' | | label
          'sphere', 'zdt1' | 'pso' | | zdt1
          'sphere' | 'pso' | dimension = [3] | dimensions
          'rosenbrock' | 'pso' | dimensions = [3, 1] | rosenbrock
          """)
  void aMistakeIsReportedBeforeTheFirstRun(
      String problems, String algorithms, String more, String named) throws IOException {
    Exec run =
        study(
            BUDGET
                + "problems = ["
                + problems
                + "]\nalgorithms = ["
                + algorithms
                + "]\n"
                + (more == null ? "" : more));
    assertEquals(2, run.code(), run.err());
    assertTrue(run.err().contains(named), run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void labelsStayTextInTables() throws IOException {
    Path out = labelledStudy();
    assertEquals("'" + LABEL, Csv.runs(out).get(2).get("algorithm"));
    String latex = Files.readString(out.resolve("tables.tex"));
    assertTrue(latex.contains("\\& 50\\% \\textbackslash{}input\\{x\\}\\_\\$"), latex);
    assertEquals(Set.of("s.toml", "out"), Set.of(folder.toFile().list()));
  }

  @Test
  void iohLogsHaveEachRunsImprovements() throws IOException {
    study(BUDGET + "problems = ['sphere']\nalgorithms = ['pso']").succeeded();
    Path index;
    try (Stream<Path> files = Files.walk(folder.resolve("out/ioh"))) {
      index = files.filter(file -> file.toString().endsWith(".info")).findFirst().orElseThrow();
    }
    List<String> lines = Files.readAllLines(index);
    assertTrue(lines.get(0).contains("DIM = 30") && lines.get(1).startsWith("%"), lines.toString());
    List<String> data = Files.readAllLines(index.resolveSibling(lines.get(2).split(",")[0]));
    assertEquals(
        2, data.stream().filter(line -> line.startsWith("\"function evaluation\"")).count());
    assertEquals(
        "600 " + Csv.runs(folder.resolve("out")).get(1).get("value"), data.get(data.size() - 1));
  }

  @Test
  void theReportRendersInChromium() throws Exception {
    Needs.program("chromium");
    Path report = labelledStudy().resolve("report.html");
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                report.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add("--no-sandbox");
    }
    String page = Exec.run(folder, Map.of(), command.toArray(String[]::new)).succeeded().out();
    assertEquals(
        List.of(
            "Ranking", "Results", "Convergence", "Box plots", "Runtime distributions", "Set-up"),
        Pattern.compile("<h2>(.*?)</h2>")
            .matcher(page)
            .results()
            .map(each -> each.group(1))
            .toList());
    assertEquals(6, Pattern.compile("<figure>").matcher(page).results().count());
    assertTrue(page.contains("=&lt;script&gt;document.title=1"));
    assertFalse(Pattern.compile("<script|NaN|Infinity|src=|href=|url\\(").matcher(page).find());
  }
}
