package io.chaoswarm.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class SparkIT {
  @TempDir static Path folder;

  private static Exec study(
      Map<String, String> environment, String file, String out, String... more) throws Exception {
    return Exec.run(
        folder,
        environment,
        Stream.concat(
                Stream.of(Exec.LAUNCHER, "study", file, "--json", "--out", out),
                Arrays.stream(more))
            .toArray(String[]::new));
  }

  private static void writeStudy(String name, int runs) throws IOException {
    Files.writeString(
        folder.resolve(name),
        """
        problems = ["rastrigin", "bbob:15:1", "fit/cooling.toml"]
        algorithms = ["auto", { name = "acpso", map = "uniform" }, { name = "fit/qpso.toml", last_beta = 0.4 }]
        dimensions = [5]
        evaluations = 5000
        shift = true
        runs =\
        """
            + runs);
  }

  /** It also has the launcher fetch Spark. */
  @BeforeAll
  static void runOnALocalMaster() throws Exception {
    Files.createDirectory(folder.resolve("fit"));
    for (String name : List.of("cooling.toml", "cooling.csv")) {
      Files.copy(Path.of("examples", name), folder.resolve("fit").resolve(name));
    }
    Files.copy(Path.of("examples/algorithms/qpso.toml"), folder.resolve("fit/qpso.toml"));
    writeStudy("small.toml", 2);
    Exec run =
        study(Map.of("SPARK_HOME", ""), "small.toml", "small-spark", "--spark", "local[2]")
            .succeeded();
    // Spark's own log stays out of what the study says of its size and its progress.
    assertEquals(
        List.of(),
        run.err()
            .lines()
            .filter(
                line ->
                    !line.matches(
                        "Fetching Spark...|18 runs: .*|.* left|warning: this study has too few"
                            + " runs.*"))
            .toList());
  }

  private static void assertSameAsHere(String file, String out) throws Exception {
    Study.read(folder.resolve(file)).run(folder.resolve(out + "-here"));
    assertEquals(Csv.runs(folder.resolve(out + "-here")), Csv.runs(folder.resolve(out)));
  }

  @Test
  void aLocalMasterGivesTheSameRuns() throws Exception {
    assertSameAsHere("small.toml", "small-spark");
  }

  @Test
  void aClusterThatLosesAWorkerGivesTheSameRuns() throws Exception {
    writeStudy("large.toml", 40);
    Path journal = folder.resolve("large-spark/journal.txt");
    try (SparkCluster cluster =
        new SparkCluster(Files.createDirectory(folder.resolve("cluster")))) {
      cluster.startWorkers();
      Map<String, String> environment = new HashMap<>(SparkCluster.ENVIRONMENT);
      // The first executor could otherwise do every run before the second has started.
      environment.put(
          "JAVA_OPTS",
          "-Dspark.cores.max=2 -Dspark.scheduler.minRegisteredResourcesRatio=1"
              + " -Dspark.scheduler.maxRegisteredResourcesWaitingTime=120s");
      FutureTask<Exec> driver =
          new FutureTask<>(
              () -> study(environment, "large.toml", "large-spark", "--spark", cluster.url()));
      new Thread(driver).start();
      while (!driver.isDone() && !cluster.bothAreWorking()) {
        Thread.sleep(50);
      }
      // Executors must use what was shipped.
      Files.move(folder.resolve("fit"), folder.resolve("moved"));
      cluster.killAWorker();
      int doneAtTheKill = Files.readAllLines(journal).size() - 1;
      JsonNode printed = driver.get().succeeded().json();
      Files.move(folder.resolve("moved"), folder.resolve("fit"));
      assertTrue(doneAtTheKill < 350, "the kill came late: " + doneAtTheKill);
      assertEquals(0, printed.get("failed").asInt());
    }
    assertSameAsHere("large.toml", "large-spark");
  }

  @Test
  void aSpreadObjectiveGivesTheSameBitsAndNamesAFailingPoint() throws Exception {
    String path =
        String.join(
            File.pathSeparator,
            "target/test-classes",
            "target/chaoswarm.jar",
            SparkCluster.HOME + "/jars/*");
    List<String> lines =
        Exec.run(
                Path.of("."),
                SparkCluster.ENVIRONMENT,
                Exec.JAVA,
                "-cp",
                path,
                SpreadRun.class.getName())
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals(best(Problem.minimize(SparkIT::bowl, Bounds.cube(2, -5, 5))), lines.get(0));
    assertEquals("true", lines.get(1));
  }

  static double bowl(double[] x) {
    return Math.hypot(x[0] - 1, x[1]);
  }

  static String best(Problem problem) {
    return Arrays.toString(
        Optimizer.of(problem)
            .algorithm(Algorithm.pso())
            .seed(1)
            .stop(Stop.iterations(5))
            .run()
            .best()
            .position());
  }
}
