package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Browser;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  private static final String BUDGET = "runs = 2\nevaluations = 600\n";
  private static final String LABEL = "=<script>document.title=1</script> & 50% \\input{x}_$\"";

  private static final String ANNOUNCED = "2 runs: 1 algorithm on 2 problems, 1 run each";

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
    // A long label is cut into groups, with places to break it between them.
    String latex =
        Files.readString(out.resolve("tables.tex")).replaceAll("}(\\\\allowbreak)?\\{(?!})", "");
    assertTrue(latex.contains("\\& 50\\% \\textbackslash{}input\\{x\\}\\_\\$"), latex);
    assertEquals(Set.of("s.toml", "out"), Set.of(folder.toFile().list()));
  }

  /** A program whose offset lies in a module that the command does not name. */
  private void writeModel(int offset, String moreKeys) throws IOException {
    Needs.program("python3");
    Files.createDirectories(folder.resolve("lib"));
    Files.writeString(folder.resolve("lib/part.py"), "OFFSET = " + offset);
    Files.writeString(
        folder.resolve("model.py"),
        """
        import sys
        from lib.part import OFFSET
        for line in sys.stdin:
            print(float(line) ** 2 + OFFSET, flush=True)
        """);
    Files.writeString(
        folder.resolve("model.toml"),
        "[variables]\nx = [-1, 1]\n[program]\ncommand = ['python3', 'model.py']\n" + moreKeys);
  }

  private Exec modelStudy(String moreKeys, String options) throws IOException {
    String text =
        "runs = 1\n"
            + "evaluations = 80\n"
            + "algorithms = ['pso']\n"
            + "problems = ['sphere', { name = 'model.toml'"
            + moreKeys
            + " }]";
    return Cli.run(
        "study --json" + options,
        Files.writeString(folder.resolve("s.toml"), text),
        "--out",
        folder.resolve("out"));
  }

  private void assertModelRuns(Exec run, int newRuns, int offset) throws IOException {
    assertEquals(newRuns, run.succeeded().json().get("new").asInt());
    assertEquals(
        offset, Double.parseDouble(Csv.runs(folder.resolve("out")).get(1).get("value")), 1);
  }

  @Test
  void reusedRunsOfAProgramAreAnnouncedAndAVersionRunsThemAgain() throws IOException {
    writeModel(0, "");
    assertEquals(ANNOUNCED, modelStudy("", "").succeeded().err().strip());
    writeModel(100, "");
    Exec stale = modelStudy("", "");
    assertModelRuns(stale, 0, 0);
    String notice = stale.json().at("/notices/0").asText();
    assertTrue(notice.matches("reused 1 stored run of 'model.toml', .*version.*--fresh"), notice);
    assertEquals(
        List.of(ANNOUNCED + "; 0 still to do", "warning: " + notice), stale.err().lines().toList());
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("reused 1 stored run"));

    assertModelRuns(modelStudy(", version = '2'", ""), 1, 100);
    assertFalse(Csv.runs(folder.resolve("out")).get(1).get("command").contains("--version"));
    assertModelRuns(modelStudy(", version = 2", ""), 0, 100);
    assertModelRuns(modelStudy("", ""), 0, 0);
    writeModel(2000, "version = '3'");
    assertModelRuns(modelStudy("", ""), 1, 2000);
  }

  @Test
  void freshRunsEverythingAgainAndSaysWhereTheOldRunsAre() throws IOException {
    writeModel(0, "");
    assertEquals(ANNOUNCED, modelStudy("", " --fresh").succeeded().err().strip());
    String before = Files.readString(folder.resolve("out/journal.txt"));
    writeModel(100, "");
    Exec fresh = modelStudy("", " --fresh");
    assertModelRuns(fresh, 2, 100);
    assertTrue(
        fresh.err().contains("journal.1.txt") && !fresh.err().contains("reused"), fresh.err());
    assertEquals(before, Files.readString(folder.resolve("out/journal.1.txt")));
  }

  @Test
  void aChangeInAListedFolderRunsTheProblemAgainButPythonsCacheDoesNot() throws IOException {
    writeModel(0, "files = ['lib']");
    assertModelRuns(modelStudy("", ""), 2, 0);
    Files.writeString(
        Files.createDirectories(folder.resolve("lib/__pycache__")).resolve("a.pyc"), "a");
    assertModelRuns(modelStudy("", ""), 0, 0);
    writeModel(100, "files = ['lib']");
    assertModelRuns(modelStudy("", ""), 1, 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "files = ['lib', 'absent.py'] | absent.py",
        "files = [3] | files",
        "version = 1.10 | quotes"
      })
  void aMistakeInAProgramsFilesOrVersionNamesItsLine(String key, String named) throws IOException {
    writeModel(0, key);
    Exec run = modelStudy("", "");
    assertEquals(2, run.code());
    assertTrue(run.err().contains(named) && run.err().contains("line 5"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "version = 1 | version = 2 | version '1'",
        "files = ['lib'] | files = ['lib'] | part.py has changed"
      })
  void aCheckpointNoticesThatItsProgramHasChanged(String before, String after, String named)
      throws IOException {
    writeModel(0, before);
    Path checkpoint = folder.resolve("run.ckpt");
    Cli.run(
            "run --algorithm pso --iterations 1",
            folder.resolve("model.toml"),
            "--checkpoint",
            checkpoint)
        .succeeded();
    writeModel(100, after);
    Exec resumed = Cli.run("resume --iterations 2", checkpoint);
    assertEquals(2, resumed.code());
    assertTrue(resumed.err().contains(named), resumed.err());
  }

  @Test
  void theReportRendersInChromium() throws Exception {
    String page = Browser.rendered(labelledStudy().resolve("report.html"), folder);
    assertEquals(
        List.of(
            "Ranking",
            "The first algorithm against each other",
            "Results",
            "Median fronts",
            "Convergence",
            "Box plots",
            "Runtime distributions",
            "Set-up"),
        Pattern.compile("<h2>(.*?)</h2>")
            .matcher(page)
            .results()
            .map(each -> each.group(1))
            .toList());
    // The median fronts of two methods on two problems are four of them.
    assertEquals(11, Pattern.compile("<figure>").matcher(page).results().count());
    assertTrue(page.contains("=&lt;script&gt;document.title=1"));
    assertFalse(Pattern.compile("<script|NaN|Infinity|src=|href=|url\\(").matcher(page).find());
  }
}
