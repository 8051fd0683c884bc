package io.chaoswarm.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BooleanNode;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads {@code ioh/} by the keys and columns that IOHanalyzer's R/readFiles.R asks for. */
class IohLogsTest {
  @TempDir Path folder;

  private Path logs() {
    return folder.resolve("out/ioh/algorithm_1");
  }

  /** The first algorithm's, by function. */
  private Map<Integer, JsonNode> indexes(Study study) throws IOException {
    study.runs(2).stop(Stop.evaluations(600)).run(folder.resolve("out"));
    Map<Integer, JsonNode> indexes = new TreeMap<>();
    try (Stream<Path> files = Files.list(logs())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertTrue(file.toString().endsWith(".json"), file.toString());
        JsonNode index = new ObjectMapper().readTree(file.toFile());
        indexes.put(index.get("function_id").intValue(), index);
      }
    }
    return indexes;
  }

  private Study study(String text) throws IOException {
    return Study.read(Files.writeString(folder.resolve("s.toml"), text));
  }

  private static List<String> names(Map<Integer, JsonNode> indexes) {
    List<String> names = new ArrayList<>();
    indexes.forEach((id, index) -> names.add(id + " " + index.get("function_name").asText()));
    return names;
  }

  @Test
  void theInstancesOfABbobFunctionShareItsNumberAndItsFiles() throws IOException {
    Study study =
        study("problems = ['bbob:15:2', 'BBOB:f15:i3']\nalgorithms = ['pso']\ndimensions = [5, 2]");
    indexes(study);
    // Writing them again must not double them.
    Map<Integer, JsonNode> indexes = indexes(study);
    assertEquals(List.of("15 BBOB f15"), names(indexes));
    JsonNode index = indexes.get(15);
    assertEquals("0.3.5", index.get("version").textValue());
    assertEquals("BBOB", index.get("suite").textValue());
    assertEquals(BooleanNode.FALSE, index.get("maximization"));
    assertEquals("pso", index.at("/algorithm/name").textValue());
    assertEquals("[\"evaluations\",\"raw_y\"]", index.get("attributes").toString());
    assertEquals(List.of("2", "5"), index.findValuesAsText("dimension"));
    for (JsonNode scenario : index.get("scenarios")) {
      assertEquals(List.of("2", "2", "3", "3"), scenario.findValuesAsText("instance"));
      List<Map<String, String>> rows =
          Csv.runs(folder.resolve("out")).stream()
              .filter(row -> row.get("dimension").equals(scenario.get("dimension").asText()))
              .toList();
      String[] blocks =
          Files.readString(logs().resolve(scenario.get("path").textValue()))
              .split("evaluations raw_y\n");
      assertEquals(1 + 4, blocks.length);
      for (int run = 0; run < 4; run++) {
        double error =
            Double.parseDouble(rows.get(run).get("value"))
                - Benchmark.named(rows.get(run).get("problem")).leastValue();
        JsonNode listed = scenario.get("runs").get(run);
        assertEquals(600, listed.get("evals").intValue());
        assertEquals(error, listed.at("/best/y").doubleValue());
        List<String> lines = blocks[run + 1].lines().toList();
        assertEquals("600 " + error, lines.get(lines.size() - 1));
        assertEquals(
            listed.at("/best/evals") + " " + error,
            lines.stream().filter(line -> line.endsWith(" " + error)).findFirst().orElseThrow());
      }
    }
  }

  @Test
  void noOtherProblemPassesForASuitesFunction() throws IOException {
    assertEquals(
        List.of("1 BBOB f1", "1001 sphere", "1002 small box"),
        names(
            indexes(
                study(
                    "problems = ['sphere', { name = 'bbob:1:1', label = 'small box', bounds = [0,"
                        + " 1] }, 'bbob:1:1']\n"
                        + "algorithms = ['pso']"))));
  }

  @Test
  void twoSuitesNeverShareANumber() throws IOException {
    Map<Integer, JsonNode> indexes =
        indexes(study("problems = ['zdt2', 'dtlz2', 'dtlz7']\nalgorithms = ['nsga2']"));
    assertEquals(List.of("2 ZDT f2", "7 DTLZ f7", "1001 DTLZ f2"), names(indexes));
    assertEquals(BooleanNode.TRUE, indexes.get(2).get("maximization"));
  }

  @Test
  void labelsStayTextAndAMaximumKeepsItsSign() throws IOException {
    String label = "../\"a\", 'b' \\ 100%s\n混沌 \uD83D\uDC1D";
    JsonNode index =
        indexes(
                Study.create()
                    .problem(label, Problem.maximize("5 - x[1]^2", Bounds.cube(1, -1, 1)))
                    .algorithm(label, Algorithm.pso()))
            .get(1001);
    assertEquals(label, index.get("function_name").textValue());
    assertEquals(label, index.at("/algorithm/name").textValue());
    assertEquals(BooleanNode.TRUE, index.get("maximization"));
    assertEquals(5, index.at("/scenarios/0/runs/0/best/y").doubleValue(), 1e-3);
  }
}
