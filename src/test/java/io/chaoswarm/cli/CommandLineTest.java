package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void jsonHasItsKeysAndTheLibrarysBits() {
    JsonNode json =
        Cli.run(
                "run rastrigin --dim 7 --shift 2 --algorithm pso --set c1=2 --particles 1_0"
                    + " --evaluations 1e3 --seed 5 --json")
            .succeeded()
            .json();
    for (String key :
        "problem algorithm settings version seed backend device precision iterations evaluations stopped seconds setup_seconds best"
            .split(" ")) {
      assertTrue(json.hasNonNull(key), key);
    }
    Solution best =
        Optimizer.of(Benchmark.named("rastrigin").dimension(7).shift(2).problem())
            .algorithm(Algorithm.pso().with("c1", 2))
            .particles(10)
            .stop(Stop.evaluations(1000))
            .seed(5)
            .run()
            .best();
    assertEquals(best.value(), json.at("/best/value").asDouble());
    assertEquals(best.position()[6], json.at("/best/position/6").asDouble());
    assertEquals("evaluations", json.get("stopped").asText());
    assertEquals(2, json.at("/settings/c1").asDouble());
  }

  @Test
  void textNamesTheMethodOfEachStageAndWhyAutoEnded() {
    // A constant is never improved on, so auto ends after 20,000 evaluations a variable,
    // and the rest of that generation.
    String text =
        Cli.run("run --dim 2 --bounds 0:1 --seed 1 --device java --minimize", "1 + 0*x[1]")
            .succeeded()
            .out();
    assertTrue(
        text.matches("(?s).*no significant improvement in the last 4[0-4],\\d{3} evaluations.*"),
        text);
    for (String stage :
        List.of("covariance (CMA-ES): ", "differences (JADE): ", "descent (L-BFGS): ")) {
      assertTrue(text.contains(stage), text);
    }
  }

  @Test
  void textSaysWhereItRanAndWhy() {
    String text =
        Cli.run(
                "run --dim 2 --bounds -5:5 --time 1h --target 2.999999 --maximize",
                "3 - (x[1] - 1)^2 - x[2]^2")
            .succeeded()
            .out();
    assertTrue(
        text.matches(
            "(?s).*device +java: .*too small.*at the target.*best +(2\\.999999|3).*x\\[1\\].*"),
        text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          walk | unknown command 'walk'
          run | give a problem
          run sphear | did you mean 'sphere'
          run sphere --minimize 1 | only one problem
          run sphere --dimm 3 | did you mean '--dim'
          run sphere --dim 2.5 | '2.5' is not a whole number
          run sphere --dim 0 | from 1 to
          run sphere --dim 1e30 | beyond the limit
          run sphere --dim | --dim
          run sphere --bounds=5:-5 | 5 is above the upper bound -5
          run sphere --bounds=0:1e308 | within +-1e306
          run sphere --bounds=0:inf --shift 1 | finite bounds
          run sphere --bounds=5 | LO:HI
          run sphere --time soon | such as
          run sphere --iterations -1 | at least 0
          run sphere --threads 0 | threads
          run sphere --algorithm psoo | did you mean 'pso'
          run sphere --set w | KEY=VALUE
          run sphere --set wall=bounce | clamp, reflect, redraw
          run sphere --device cuda | unknown device
          run sphere --device opencl:99 | not available
          run sphere --precision half | precision
          run sphere --dim 1e5 --particles 1e8 | needs
          run sphere --plot a.jpg | .png or .svg
          run sphere --history no/such/folder.csv | no folder
          run sphere --history a.png --plot a.png | the file of --history
          run --minimize x[1] --bounds=0:1 | --dim
          run --minimize x[1] --dim 1 | --bounds
          run --minimize x[3] --dim 2 --bounds=0:1 | out of range
          run --minimize x[1] --dim 1 --bounds=0:1 --shift 1 | built-in
          eval sphere --points missing.csv | no such file
          """)
  void badInputGetsOneMessageAndExitCode2(String line, String cause) {
    Exec refused = Cli.run(line);
    assertEquals(2, refused.code());
    assertEquals("", refused.out());
    assertTrue(refused.err().startsWith("error: ") && refused.err().contains(cause), refused.err());
    assertEquals(1, refused.err().lines().filter(each -> !each.startsWith(" ")).count());
  }

  @Test
  void noFiniteValueIsExitCode3() {
    Exec run =
        Cli.run(
            "run --minimize sqrt(-1-x[1]^2) --dim 1 --bounds=0:1 --iterations 3 --json --plot",
            folder.resolve("empty.png"));
    assertEquals(3, run.code(), run.err());
    assertTrue(run.json().at("/best/value").isNull());
    assertTrue(run.err().contains("no finite value"));
    assertTrue(
        Cli.run("run --minimize log(floor(x[1])) --dim 1 --bounds=0:2")
            .err()
            .contains("is -Infinity at the best point"));
  }

  @Test
  void writesHistoryAndPlots() throws IOException {
    Path history = folder.resolve("history.csv");
    JsonNode json =
        Cli.run(
                "run sphere --dim 2 --iterations 5000 --particles 8 --algorithm pso --json"
                    + " --history",
                history,
                "--plot",
                folder.resolve("a.png"))
            .succeeded()
            .json();
    List<String> rows = Files.readAllLines(history);
    assertEquals(5002, rows.size());
    assertEquals("5000,40008," + json.at("/best/value").asDouble() + ",0.0", rows.get(5001));
    assertEquals(900, javax.imageio.ImageIO.read(folder.resolve("a.png").toFile()).getWidth());
    Cli.run("run step --iterations 0 --plot", folder.resolve("a.svg")).succeeded();
    assertTrue(Files.readString(folder.resolve("a.svg")).contains("<svg"));
  }

  @Test
  void aRefusedRunLeavesAnEarlierHistoryAlone() throws IOException {
    Path history = Files.writeString(folder.resolve("history.csv"), "earlier");
    assertEquals(2, Cli.run("run sphere --device opencl:99 --history", history).code());
    assertEquals("earlier", Files.readString(history));
  }

  @Test
  void aProblemFileGivesNamedVariablesAndExitCode3IfInfeasible() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.toml"),
            "minimize = 'k[1]'\n"
                + "subject_to = 'k[2] >= 5'\n"
                + "[variables]\n"
                + "k = { bounds = [0, 3], integer = true, size = 2 }");
    Exec run = Cli.run("run --json", file);
    assertEquals(3, run.code());
    assertEquals("{\"k\":[0,3]}", run.json().at("/best/variables").toString());
    assertTrue(run.err().contains("the least violation is 2"));
    assertEquals(
        "value,constraint_1,violation\n1,3,3\n",
        Cli.run(
                "eval",
                file,
                "--points",
                Files.writeString(folder.resolve("x.csv"), "k[2],k[1]\n2,1"))
            .out());
    assertTrue(Cli.run("run", file, "--history", file).err().contains("an input"));
    assertTrue(Cli.run("run --dim 3", file).err().contains("do not apply"));
  }

  @Test
  void aDyingProgramIsExitCode1WithTheBestSoFar() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.toml"),
            "[variables]\n"
                + "a = [0, 1]\n"
                + "[program]\n"
                + "command = ['sh', '-c', 'read a; echo 5; echo broken >&2; exit 4']");
    Exec run = Cli.run("run --json", file);
    assertEquals(1, run.code());
    assertEquals(5, run.json().at("/best/value").asDouble());
    assertTrue(run.err().matches("(?s)error: .*exited with code 4.*broken\n"), run.err());
  }

  @Test
  void aFullDiskStillGivesTheResult() {
    Needs.require(
        Files.exists(Path.of("/dev/full")), "the full-disk test, since there is no /dev/full");
    Exec run = Cli.run("run sphere --algorithm pso --json --history /dev/full");
    assertEquals(1, run.code());
    assertEquals(1000, run.json().get("iterations").asInt());
    assertTrue(run.err().contains("cannot write /dev/full"));
  }

  @Test
  void evalTakesPointsOutsideTheBox() throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "a,b\n3,4\n1000,0\n");
    assertEquals(
        "value\n25\n1000000\n", Cli.run("eval sphere --dim 2 --points", points).succeeded().out());
    assertEquals(
        "{\"points\":[{\"values\":[12.0],\"constraints\":[],\"violation\":0.0},{\"values\":[0.0],\"constraints\":[],\"violation\":0.0}]}\n",
        Cli.run("eval --maximize x[1]*x[2] --dim 2 --json --points", points).out());
  }

  @Test
  void listsWhatThereIs() {
    assertTrue(
        Cli.run("list")
            .succeeded()
            .out()
            .matches("(?s).*pso.*velocity_limit=0.2.*goldstein-price.*"));
    assertTrue(Cli.run("run --help").succeeded().out().contains("--evaluations"));
    assertTrue(Cli.run("devices").succeeded().out().contains(Needs.openCl().name));
  }
}
