package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Exec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceCommandTest {
  @Test
  void printsEachRowWithItsVerdict() {
    String table = Cli.run("reproduce coa --runs 5").succeeded().out().replaceAll(" +", " ");
    assertTrue(table.contains("| paper | printed | ours | shifted | uniform | reached |"), table);
    assertTrue(table.contains("| F1 | coa | median evaluations | 2905 |"), table);
    assertTrue(
        table.contains("| F1 | CA | median evaluations | 3154 | | | | | cannot be run |"), table);
  }

  @Test
  void jsonIsTheSameOnAnyThreadsAndAdmitsAMiss() {
    JsonNode json = Cli.run("reproduce arnold-pso --runs 3 --json --threads 1").succeeded().json();
    assertEquals(json, Cli.run("reproduce arnold-pso --runs 3 --json --threads 3").json());
    JsonNode rosenbrock = json.at("/papers/0/rows/3");
    assertEquals("Rosenbrock", rosenbrock.get("problem").asText());
    assertEquals(26.7331, rosenbrock.get("paper").asDouble());
    assertFalse(rosenbrock.get("reached").asBoolean());
    assertTrue(rosenbrock.get("printed").asDouble() > 10 * rosenbrock.get("ours").asDouble());
  }

  @Test
  void aFigureIsThatOfRunWithTheSameSeed() {
    assertEquals(
        Cli.run("run sphere --algorithm arnold-pso --map uniform --iterations 2000 --seed 1 --json")
            .json()
            .at("/best/value"),
        Cli.run("reproduce arnold-pso --runs 1 --json").json().at("/papers/0/rows/0/uniform"));
  }

  @ParameterizedTest
  @CsvSource({
    "reproduce coa --runs 0, number of runs",
    "reproduce pso, no paper",
    "reproduce acpos, acpso"
  })
  void mistakesAreRefused(String line, String cause) {
    Exec refused = Cli.run(line);
    assertEquals(2, refused.code());
    assertTrue(refused.err().contains(cause), refused.err());
  }
}
