package io.chaoswarm.cli;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Browser;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logged values, positions, the animation, and the pictures of a map. */
class ViewsOfARunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pso", "auto", "cmaes", "jso", "nsga2"})
  void watchingChangesNoResultAndTheDiversityIsOfThePositions(String name) {
    Problem problem =
        Benchmark.named(name.equals("nsga2") ? "zdt1" : "rastrigin").dimension(5).problem();
    Optimizer plain =
        Optimizer.of(problem)
            .algorithm(Algorithm.named(name))
            .device(Device.java())
            .seed(1)
            .stop(Stop.evaluations(3001));
    List<Progress> seen = new ArrayList<>();
    Result watched = plain.log("diversity").withPositions().listener(seen::add).run();
    assertArrayEquals(plain.run().best().position(), watched.best().position());
    for (Progress progress : seen) {
      double[][] points = progress.positions();
      double[] centre =
          IntStream.range(0, 5)
              .mapToDouble(
                  d -> Arrays.stream(points).mapToDouble(x -> x[d]).average().orElseThrow())
              .toArray();
      double expected =
          Arrays.stream(points)
              .mapToDouble(
                  x ->
                      Math.sqrt(
                          IntStream.range(0, 5)
                              .mapToDouble(d -> Math.pow(x[d] - centre[d], 2))
                              .sum()))
              .average()
              .orElseThrow();
      assertEquals(expected, progress.logged().get("diversity"), 1e-9);
    }
    assertTrue(
        seen.stream().map(progress -> progress.logged().get("diversity")).distinct().count() > 10);
  }

  @Test
  void aStrategysValueIsComputedOnlyWhenItIsWatched() {
    int[] asked = {0};
    Strategy counting =
        (swarm, now) -> {
          swarm.scatter();
          now.log("calls", () -> ++asked[0]);
        };
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("sphere").problem())
            .algorithm(Algorithm.builder("mine", setup -> counting).logs("calls").build())
            .device(Device.java())
            .stop(Stop.iterations(4));
    optimizer.run();
    assertEquals(0, asked[0]);
    List<Double> seen = new ArrayList<>();
    optimizer.log("calls").listener(progress -> seen.add(progress.logged().get("calls"))).run();
    assertEquals(List.of(Double.NaN, 1.0, 2.0, 3.0, 4.0), seen);
    assertRefused(() -> optimizer.log("call").run(), "calls");
  }

  @Test
  void aRulesLogBecomesColumnsAndChartsAlsoAfterAResume() throws IOException {
    Path history = folder.resolve("h.csv");
    Path plot = folder.resolve("p.svg");
    Path saved = folder.resolve("run.ckpt");
    Cli.run(
            "run sphere --device java --algorithm examples/algorithms/hpso-tvac.toml --iterations 5"
                + " --log diversity --history",
            history,
            "--plot",
            plot,
            "--checkpoint",
            saved)
        .succeeded();
    Cli.run("resume --iterations 7", saved).succeeded();
    assertEquals(
        "iteration,evaluations,best,violation,c1,c2,diversity", Files.readAllLines(history).get(0));
    assertEquals(
        List.of("", "2.5", "2.0", "1.5", "1.0", "0.5", "0.5", "0.5"),
        Csv.rows(history).stream().map(row -> row.get("c1")).toList());
    assertTrue(Files.readString(plot).contains(">diversity<"));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(), files.filter(file -> file.toString().endsWith(".bak")).toList());
    }
  }

  @Test
  void theAnimationDrawsTheContoursAndTheSwarmInABrowser() throws Exception {
    Path page = folder.resolve("run.html");
    String title = "x[1]^2 + 3*x[2]^2 + (x[1]<x[2])*0";
    double best =
        Cli.run(
                "run --dim 2 --bounds=-1:1 --algorithm pso --device java --iterations 900 --seed 1"
                    + " --json --minimize",
                title,
                "--animate",
                page)
            .succeeded()
            .json()
            .at("/best/value")
            .asDouble();
    assertFalse(Files.readString(page).contains("http"));
    String probe =
        """
        <script>
        const red = (x, y) => view.getContext("2d").getImageData(x, y, 1, 1).data[0];
        const dots = () => view.getContext("2d").getImageData(0, 0, size, size).data.filter((c, k) => k % 4 == 2 && c == 0).length;
        const atStart = dots();
        slider.value = slider.max;
        slider.dispatchEvent(new Event("input"));
        document.title = [frames.length <= 401, atStart > 5 * dots(), red(440, 480) < red(5, 5), byId("play").textContent].join();
        </script>
        """;
    String shown =
        Browser.rendered(
            Files.writeString(folder.resolve("probed.html"), Files.readString(page) + probe),
            folder);
    assertTrue(shown.contains("<title>true,true,true,Play</title>"), () -> shown.substring(0, 400));
    Matcher status =
        Pattern.compile("iteration 900, [\\d,]+ evaluations, best value ([^<]+)<").matcher(shown);
    assertTrue(status.find());
    assertEquals(best, Double.parseDouble(status.group(1)), 1e-6 * best);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run sphere --dim 3 --animate a.html                   | two variables
          run sphere --log diversity                            | needs one of them
          run sphere --algorithm coa --map logistic:3.2         | stand still or repeat
          run sphere --algorithm coa --map logistic:4.5         | leave its range
          run sphere --algorithm coa --map logistic:3,9         | as in logistic:4
          map arnold:2                                          | takes no parameter
          map tent --range 1                                    | LOW:HIGH
          """)
  void badOptionsAreRefused(String line, String cause) {
    Exec refused = Cli.run(line);
    assertEquals(2, refused.code());
    assertTrue(refused.err().contains(cause), refused.err());
  }

  /**
   * The skew tent's exponent is the entropy of its two branches, and Hénon's is Sprott's figure.
   */
  @ParameterizedTest
  @CsvSource({
    "logistic, 0.693",
    "tent:0.2, 0.500",
    "henon, 0.419",
    "chebyshev:3, 1.099",
    "logistic:3.2, -0.916",
    "arnold, 0.962"
  })
  void theMapCommandGivesTheLyapunovExponent(String map, double exponent) throws IOException {
    Path plot = folder.resolve("map.svg");
    String out = Cli.run("map " + map + " --plot", plot).succeeded().out();
    assertEquals(
        exponent, Double.parseDouble(out.replaceAll("(?s).*lyapunov +(\\S+).*", "$1")), 0.01);
    assertTrue(Files.readString(plot).contains("share of the orbit"));
  }

  @Test
  void aMapsParameterReachesTheRunAndItsCheckpoint() throws IOException {
    Path rule =
        Files.writeString(
            folder.resolve("z.toml"), "log = ['z']\n[iteration]\nz = 'chaos()'\n[step]\nx = 'z*x'");
    Path history = folder.resolve("h.csv");
    Path saved = folder.resolve("run.ckpt");
    Cli.run(
            "run sphere --device java --seed 1 --iterations 9 --map logistic:3.9 --algorithm",
            rule,
            "--history",
            history,
            "--checkpoint",
            saved)
        .succeeded();
    Cli.run("resume --iterations 20", saved).succeeded();
    double[] z =
        Csv.rows(history).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.get("z")))
            .toArray();
    assertEquals(20, z.length);
    for (int k = 1; k < z.length; k++) {
      assertEquals(3.9 * z[k - 1] * (1 - z[k - 1]), z[k], 1e-15);
    }
  }
}
