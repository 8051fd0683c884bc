package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontCommandsTest {
  @TempDir Path folder;

  private static JsonNode json(Exec exec) throws IOException {
    return new ObjectMapper().readTree(exec.succeeded().out());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void indicatorsMatchPagmoJMetalAndMoeaFramework() throws IOException {
    for (Map<String, String> row : Reference.rows("indicators/values.csv")) {
      String stem = "reference/indicators/" + row.get("case");
      JsonNode ours =
          json(
              Cli.run(
                  "indicators --json",
                  Needs.shared(stem + ".set.csv"),
                  "--reference",
                  Needs.shared(stem + ".reference.csv"),
                  "--hv-point=" + row.get("hv_reference_point").replace(' ', ',')));
      row.forEach(
          (key, cell) -> {
            if (cell.isEmpty()) {
              assertTrue(ours.get(key).isNull());
            } else if (!key.equals("case") && !key.equals("hv_reference_point")) {
              double expected = Double.parseDouble(cell);
              assertEquals(
                  expected,
                  ours.get(key).asDouble(),
                  1e-13 * Math.abs(expected),
                  key + " of " + stem);
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.25,0.75\n0.5,0.5\n",
        "0.25 0.75 \r\n5.0E-1 0.5 \r\n#\r\n",
        "# a front\n0.25\t0.75\n0.5\t0.5",
        "0,25;0,75\n0,5;0,5\n",
        "cost,mass\n0.25, 0.75\n0.5, 0.5\n",
        "x,F2,f1 (cost)\n9,0.75,0.25\n9,0.5,0.5\n"
      })
  void aFrontReadsTheSameHoweverItIsSaved(String text) throws IOException {
    JsonNode figures =
        json(Cli.run("indicators --json --hv-point 1,1 --reference zdt1", file("front", text)));
    assertEquals(0.25 * 0.25 + 0.5 * 0.5, figures.get("hypervolume").asDouble());
    assertEquals(1, figures.get("error_ratio").asDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|is empty",
        "f1,f2/|is empty",
        "1,2/3/4,5|ragged: row 2",
        "1 2/3 4 5/6 7|ragged: row 2",
        "1,2,3/4,5|ragged: row 2",
        "1/2|at least 2 objectives",
        "1,2,3|has 3 objectives, but the reference zdt1 has 2",
        "1,2/NaN,3|'NaN' is not a number"
      })
  void aFaultyFrontIsNamed(String text, String message) throws IOException {
    Exec refused = Cli.run("indicators --reference zdt1", file("front", text.replace('/', '\n')));
    assertEquals(2, refused.code());
    assertTrue(refused.err().contains(message), refused.err());
  }

  @Test
  void aWrittenFrontNamesItsColumnsAndIsMeasuredInItsOwnDirections() throws IOException {
    Path problem =
        file(
            "deal.toml",
            "minimize = 'cost'\n"
                + "maximize = 'f3 + 0'\n"
                + "[variables]\n"
                + "f3 = {bounds = [1, 3], integer = true}\n"
                + "[let]\n"
                + "cost = 'f3^2'\n");
    Path front = folder.resolve("front.csv");
    Path history = folder.resolve("history.csv");
    JsonNode run =
        json(Cli.run("run --json --iterations 2", problem, "--front", front, "--history", history));
    assertEquals("mo-hybrid", run.get("algorithm").asText());
    assertEquals("[9.0,3.0]", run.get("front").get(2).get("values").toString());
    assertEquals(
        "f1 (cost),f2 (max),f3 (variable)\n1,1,1\n4,2,2\n9,3,3\n", Files.readString(front));
    assertEquals("2,300,3,1.0,3.0,0.0", Files.readAllLines(history).get(3));
    assertEquals(
        9 + 6 + 1,
        json(Cli.run("indicators --json --hv-point 10,0", front)).get("hypervolume").asDouble());
  }

  @ParameterizedTest
  @CsvSource({"2, png", "3, png", "3, svg", "5, png"})
  void aBuiltInProblemGetsIndicatorsAndAPicture(int objectives, String kind) throws IOException {
    Path picture = folder.resolve("front." + kind);
    Path front = folder.resolve("front.csv");
    JsonNode run =
        json(
            Cli.run(
                "run dtlz2 --json --iterations 20 --objectives " + objectives,
                "--plot",
                picture,
                "--front",
                front));
    assertEquals(
        run.get("indicators"), json(Cli.run("indicators --json --reference dtlz2", front)));
    assertTrue(Files.size(picture) > 10_000);
  }

  @Test
  void aReferenceMayHaveTheSameColumnsInAnotherOrder() throws IOException {
    Path front = file("front", "cost,mass\n1,40\n3,20\n");
    Path reference = file("reference", "Mass,Cost\n40,1\n20,3\n");
    assertEquals(
        0,
        json(Cli.run("indicators --json", front, "--reference", reference))
            .get("igd_mean")
            .asDouble());
  }

  @Test
  void infeasibleRowsAreNoPartOfAFront(@TempDir Path place) throws IOException {
    for (String header : List.of("f1,f2,violation", "cost,mass,violation")) {
      Path file = Files.writeString(place.resolve("front.csv"), header + "\n0,0,5\n0.5,0.5,0\n");
      assertEquals(
          0.25,
          Cli.run("indicators --json --hv-point 1,1", file)
              .succeeded()
              .json()
              .get("hypervolume")
              .asDouble());
    }
  }
}
