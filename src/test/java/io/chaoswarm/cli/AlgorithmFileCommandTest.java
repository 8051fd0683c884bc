package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.study.Study;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Algorithm files in {@code run}, {@code resume} and {@code study}. */
class AlgorithmFileCommandTest {
  private static final String RULE =
      """
      name = "=<b>it's</b>"
      particles = 12
      memory = ["m"]
      [settings]
      c = 1.5
      C = 0
      µ = 1e-320
      [particle]
      w = "0.7*chaos()"
      [step]
      m = "0.5*m + x[other()] - x"
      v = "w*v + c*rand()*(p - x) + c*rand()*(g - x) + C*m + µ"
      x = "x + v"
      """;
  private static final String RUN = "run rastrigin --dim 3 --seed 1 --device java --json";

  @TempDir Path folder;
  private Path home;
  private Path rule;

  @BeforeEach
  void writeTheRule() throws IOException {
    home = Files.createDirectory(folder.resolve("home"));
    rule = Files.writeString(home.resolve("r.toml"), RULE);
  }

  private Exec run(String options, Object... more) {
    Object[] words = Stream.concat(Stream.of("--algorithm", rule), Stream.of(more)).toArray();
    return Cli.run(RUN + " " + options, words);
  }

  private JsonNode best(String options) {
    return run(options).succeeded().json().get("best");
  }

  @Test
  void settingsAndTheMapAreTheUsersToChoose() {
    JsonNode chosen = run("--iterations 9 --set C=0.25 --set µ=2 --map tent").succeeded().json();
    assertEquals("=<b>it's</b>", chosen.get("algorithm").asText());
    assertEquals(120, chosen.get("evaluations").asInt());
    assertEquals(1.5, chosen.at("/settings/c").asDouble());
    assertEquals(0.25, chosen.at("/settings/C").asDouble());
    assertEquals(2, chosen.at("/settings/μ").asDouble());
    assertEquals("tent", chosen.at("/settings/map").asText());
    JsonNode usual = best("--iterations 9");
    assertEquals(usual, best("--iterations 9 --set c=1.5 --map logistic"));
    assertNotEquals(usual, best("--iterations 9 --map tent"));
    assertNotEquals(usual, best("--iterations 9 --set C=0.25"));
  }

  private static void assertFails(Exec run, int code, String... parts) {
    assertEquals(code, run.code(), run.err());
    for (String part : parts) {
      assertTrue(run.err().contains(part), run.err());
    }
  }

  @Test
  void aMistakeStopsTheRunBeforeItStartsIfItCanBeKnown() throws IOException {
    assertFails(run("--set d=1"), 2, "unknown setting 'd'");
    assertFails(run("--particles 1"), 2, "needs at least 2", "line 11");
    assertFails(Cli.run("run zdt1 --algorithm", rule), 2, "takes one objective");
    assertFails(Cli.run("run sphere --algorithm absent.toml"), 2, "absent.toml");
    Files.writeString(rule, "[step]\nx = 'x[i + 1]'");
    assertFails(run("--iterations 3"), 2, "reaches 41", "r.toml, line 2", "^");
    Files.writeString(rule, "[step]\nx = 'x[if(f > 0, 0, 1)]'");
    assertFails(run("--iterations 3"), 1, "left its range", "r.toml, line 2", "^");
  }

  private Exec resume(Path in, int iterations) {
    return Cli.run("resume --json --iterations " + iterations, in.resolve("c"));
  }

  @Test
  void aResumeNoticesAChangedRuleButNotACommentAMoveOrALoss() throws IOException {
    String chosen = " --set C=0.1 --map tent";
    JsonNode whole = best("--iterations 40" + chosen);
    run("--iterations 10" + chosen, "--checkpoint", home.resolve("c")).succeeded();
    Path moved = Files.move(home, folder.resolve("moved"));
    Files.writeString(moved.resolve("r.toml"), RULE.replace("0.7", "0.8"));
    assertFails(resume(moved, 20), 2, "r.toml has changed");
    Files.writeString(moved.resolve("r.toml"), "# A remark.\n\n" + RULE.replace("1.5", "1.50"));
    resume(moved, 20).succeeded();
    Files.delete(moved.resolve("r.toml"));
    resume(moved, 30).succeeded();
    assertEquals(whole, resume(moved, 40).succeeded().json().get("best"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--history", "--front", "--checkpoint"})
  void noOutputReplacesTheRule(String option) throws IOException {
    assertFails(run("--iterations 2", option, rule), 2, "cannot write");
    run("--iterations 2", "--checkpoint", home.resolve("c")).succeeded();
    assertFails(Cli.run("resume", home.resolve("c"), option, rule), 2, "cannot write");
    assertEquals(RULE, Files.readString(rule));
  }

  @Test
  void aStudyFindsTheFileBesideItAndRunsAChangedOneAgain() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("s.toml"),
            """
            problems = ["rastrigin"]
            dimensions = [3]
            algorithms = ["pso", "home/r.toml", { name = "home/r.toml", C = 0.1, map = "tent" }]
            runs = 2
            evaluations = 300
            """);
    Path out = folder.resolve("out");
    Cli.run("study", study, "--out", out).succeeded();
    List<Map<String, String>> rows = Csv.runs(out);
    assertEquals(6, rows.stream().map(row -> row.get("value")).distinct().count());
    for (Map<String, String> row : rows) {
      Exec again = Cli.run(row.get("command").substring("chaoswarm ".length()) + " --json");
      assertEquals(
          Double.parseDouble(row.get("value")),
          again.succeeded().json().at("/best/value").asDouble());
      assertFalse(row.get("algorithm").startsWith("="), "a spreadsheet would compute it");
    }
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(report.contains("&lt;b&gt;it") && !report.contains("<b>it"));
    Files.writeString(rule, "# A remark.\n" + RULE);
    assertEquals(0, Study.read(study).run(out).newRuns());
    Files.writeString(rule, RULE.replace("c = 1.5", "c = 1.4"));
    assertEquals(4, Study.read(study).run(out).newRuns());
  }
}
