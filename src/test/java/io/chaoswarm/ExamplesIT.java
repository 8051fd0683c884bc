package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs everything in examples/ as its comment or the manual says to. */
class ExamplesIT {
  private static JsonNode best(String example, String... options) throws Exception {
    String[] command =
        Stream.concat(
                Stream.of(Exec.LAUNCHER, "run", "examples/" + example, "--seed", "1", "--json"),
                Arrays.stream(options))
            .toArray(String[]::new);
    return Exec.run(Path.of("."), Map.of(), command).succeeded().json().get("best");
  }

  @Test
  void theFitRecoversTheValuesItsDataWereMadeFrom() throws Exception {
    JsonNode variables = best("cooling.toml").get("variables");
    assertEquals(21.5, variables.get("room").asDouble(), 0.5);
    assertEquals(68, variables.get("excess").asDouble(), 0.5);
    assertEquals(17, variables.get("tau").asDouble(), 0.5);
  }

  @Test
  void theShelfIsTheCheapestThatAnEnumerationFinds() throws Exception {
    double cheapest = Double.POSITIVE_INFINITY;
    for (int brackets = 2; brackets <= 8; brackets++) {
      for (int t = 12; t <= 40; t += 2) {
        double span = 2400.0 / (brackets - 1);
        double depth =
            Math.max(
                250,
                Math.max(
                    5 * 0.5 * Math.pow(span, 3) * 600 * 12 / (384 * 9000.0 * t * t * t),
                    0.5 * span * span * 6 / (64.0 * t * t)));
        cheapest =
            depth <= 400 ? Math.min(cheapest, 1.5e-6 * 2400 * depth * t + 6 * brackets) : cheapest;
      }
    }
    JsonNode best = best("shelf.toml");
    assertEquals(cheapest, best.get("value").asDouble(), 1e-6);
    assertTrue(best.at("/variables/brackets").isInt());
  }

  @Test
  void theThrowNeedsALittleMoreSpeedThanInAVacuum() throws Exception {
    Needs.program("python3");
    JsonNode variables = best("throw.toml", "--iterations", "100").get("variables");
    assertEquals(1.1, variables.get("speed").asDouble() / Math.sqrt(40 * 9.81), 0.05);
    assertEquals(43, variables.get("degrees").asDouble(), 2);
  }

  @Test
  void theDepotsEndInTheLargeTowns() throws Exception {
    Needs.openCl();
    String out =
        Exec.run(
                Path.of("."),
                Map.of(),
                Exec.JAVA,
                "-cp",
                "target/chaoswarm.jar",
                "examples/Depots.java")
            .succeeded()
            .out();
    double expected =
        2 * Math.hypot(4, 8)
            + 3 * Math.hypot(5, 13)
            + Math.hypot(8, 6)
            + 2 * Math.hypot(10, 15)
            + 3 * Math.hypot(10, 15);
    assertEquals(expected, Double.parseDouble(out.substring(0, out.indexOf(' '))), 1e-6);
    assertTrue(out.contains(Needs.openCl().isGpu() ? "\nopencl: " : "\njava: "), out);
  }
}
