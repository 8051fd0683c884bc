package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each earlier release: its programs and commands still work, and what it stores opens. */
@Tag("promises")
@Tag("long")
@ParameterizedClass
@MethodSource("releases")
class PromisesIT {
  @Parameter Path release;

  @TempDir Path folder;

  static Stream<Path> releases() {
    String built = System.getProperty("releases", "");
    Needs.require(!built.isEmpty(), "the tests against earlier releases, which .ci/run builds");
    return Arrays.stream(built.split(":")).map(folder -> Path.of(folder).toAbsolutePath());
  }

  /** What only some releases have, such as an example or a suite. */
  private boolean has(String file) {
    return Files.exists(release.resolve(file));
  }

  @Test
  void itsRuleFilesRunWithoutAWarning() throws Exception {
    Path rules = release.resolve("examples/algorithms");
    try (Stream<Path> files = has("examples/algorithms") ? Files.list(rules) : Stream.empty()) {
      for (Path file : files.toList()) {
        String command =
            "run sphere --seed 1 --device java --iterations 3 --json --algorithm " + file;
        Exec present = now(command);
        assertEquals("", present.err(), command);
        assertEquals(
            then(command).json().at("/best/position"),
            present.json().at("/best/position"),
            command);
      }
    }
  }

  private Exec run(Path checkout, String arguments) throws Exception {
    Stream<String> words =
        Arrays.stream(arguments.split(" "))
            .map(word -> word.replace("EXAMPLES", release.resolve("examples").toString()));
    return Exec.run(
            folder,
            Map.of(),
            Stream.concat(
                    Stream.of(Exec.JAVA, "-XX:TieredStopAtLevel=1", "-jar", jar(checkout)), words)
                .toArray(String[]::new))
        .succeeded();
  }

  private static String jar(Path checkout) {
    return checkout.resolve("target/chaoswarm.jar").toAbsolutePath().toString();
  }

  private Exec then(String arguments) throws Exception {
    return run(release, arguments);
  }

  private Exec now(String arguments) throws Exception {
    return run(Path.of(""), arguments);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(each -> each.group(1)).toList();
  }

  @Test
  void programsThatWereCompiledAgainstItStillRun() throws Exception {
    List<String> programs = new ArrayList<>();
    try (Stream<Path> pages = Files.list(release.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(release.resolve("README.md")),
                  pages.filter(each -> each.toString().endsWith(".md")))
              .toList()) {
        programs.addAll(matches("(?ms)^```java\n(.*?)^```", Files.readString(page)));
      }
    }
    programs.removeIf(program -> !program.contains(" main("));
    assertFalse(programs.isEmpty());
    Files.createSymbolicLink(folder.resolve("examples"), release.resolve("examples"));
    for (String program : programs) {
      String source = Files.writeString(folder.resolve("Example.java"), program).toString();
      for (Path checkout : List.of(Path.of(""), release)) {
        assertEquals(
            0,
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", jar(checkout), source),
            program);
      }
      assertFalse(
          Exec.run(
                  folder,
                  Map.of(),
                  Exec.JAVA,
                  "-cp",
                  "." + File.pathSeparator + jar(Path.of("")),
                  "Example")
              .succeeded()
              .out()
              .isBlank());
    }
  }

  @Test
  void everyCommandKeepsItsOptions() throws Exception {
    List<String> commands = matches("(?m)^  ([a-z]+)  ", then("--help").out());
    assertTrue(commands.containsAll(List.of("run", "resume", "study")), commands::toString);
    for (String command : commands) {
      Set<String> lost = new TreeSet<>(matches("(--[a-z-]+)", then(command + " --help").out()));
      lost.removeAll(matches("(--[a-z-]+)", now(command + " --help").out()));
      assertEquals(Set.of(), lost, command);
    }
  }

  private static void assertKeysKept(JsonNode before, JsonNode after, String path) {
    assertFalse(after.isMissingNode(), path);
    before
        .properties()
        .forEach(
            key ->
                assertKeysKept(
                    key.getValue(), after.path(key.getKey()), path + "/" + key.getKey()));
    if (before.isArray() && !before.isEmpty()) {
      assertKeysKept(before.get(0), after.path(0), path + "/0");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EXAMPLES/cooling.toml",
        "EXAMPLES/shelf.toml",
        "rastrigin --dim 200 --shift 1",
        "rastrigin --shift 1 --algorithm acpso",
        "zdt1",
        "--minimize (x[1]-1)^2+x[2]^2 --dim 2 --bounds=-1e30:1e30 --algorithm pso"
      })
  void itsCheckpointsResumeAndItsJsonKeysStay(String problem) throws Exception {
    JsonNode stopped =
        then("run " + problem + " --seed 1 --device java --iterations 5 --checkpoint a.ckpt --json")
            .json();
    JsonNode opened = now("resume a.ckpt --json").json();
    assertKeysKept(stopped, opened, "");
    for (String key : List.of("/evaluations", "/best/position", "/front")) {
      assertEquals(stopped.at(key), opened.at(key), key);
    }
    assertEquals(20, now("resume a.ckpt --iterations 20 --json").json().get("iterations").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"'bbob:8:1', 'rastrigin', 'EXAMPLES/shelf.toml'", "'zdt1', 'dtlz2'"})
  void itsStudiesOpenWholeAndTheirColumnsStay(String problems) throws Exception {
    String algorithms =
        problems.contains("zdt") ? "'nsga2', 'smpso'" : "'auto', { name = 'acpso', c1 = 1.5 }";
    // On a smaller budget, one release takes seconds for each run.
    Files.writeString(
        folder.resolve("s.toml"),
        "problems = [%s]\nalgorithms = [%s]\nruns = 5\nevaluations = 3100\nshift = true"
            .formatted(
                problems.replace("EXAMPLES", release.resolve("examples").toString()), algorithms));
    JsonNode first = then("study s.toml --out out --json").json();
    Map<Path, List<Map<String, String>>> tables = new HashMap<>();
    for (String name : List.of("runs", "summary", "comparisons", "ranking")) {
      Path table = folder.resolve("out/" + name + ".csv");
      tables.put(table, Csv.rows(table));
    }
    JsonNode again = now("study s.toml --out out --json").json();
    assertKeysKept(first, again, "");
    assertEquals(0, again.get("new").asInt());
    for (Map.Entry<Path, List<Map<String, String>>> table : tables.entrySet()) {
      List<Map<String, String>> rows = Csv.rows(table.getKey());
      rows.forEach(row -> row.keySet().retainAll(table.getValue().get(0).keySet()));
      assertEquals(table.getValue(), rows, table.getKey().toString());
    }
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertEquals(List.of(), files.filter(file -> file.toString().endsWith(".bak")).toList());
    }
  }
}
