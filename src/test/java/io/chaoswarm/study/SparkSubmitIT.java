package io.chaoswarm.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's {@code spark-submit} command, on one cluster whose workers start in the first test.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("long")
class SparkSubmitIT {
  private static final String SPHERES =
      "problems = ['sphere']\nalgorithms = ['pso']\ndimensions = [2]\nruns = 4\nevaluations = 200";

  /** So that both workers get a run. */
  private static final String AWAIT_BOTH =
      "--conf spark.cores.max=2 --conf spark.scheduler.minRegisteredResourcesRatio=1"
          + " --conf spark.scheduler.maxRegisteredResourcesWaitingTime=4min";

  @TempDir static Path clusterFolder;
  private static SparkCluster cluster;

  @TempDir Path folder;

  @BeforeAll
  static void startTheMaster() throws Exception {
    SparkCluster.fetch(clusterFolder);
    cluster = new SparkCluster(clusterFolder);
  }

  @AfterAll
  static void stopTheCluster() {
    cluster.close();
  }

  @BeforeEach
  void copyTheJar() throws IOException {
    Files.createDirectory(folder.resolve("target"));
    Files.copy(Path.of("target/chaoswarm.jar"), folder.resolve("target/chaoswarm.jar"));
  }

  private static String documented() throws IOException {
    return Pattern.compile("(?ms)^spark-submit .*?(?=\n```)")
        .matcher(Files.readString(Path.of("docs/studies.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }

  /** Standard error goes to a file, which can be read meanwhile. */
  private Exec submit(String command) throws Exception {
    String line =
        command
            .replace("spark://HOST:7077", cluster.url())
            .replace("spark-submit", SparkCluster.submitCommand());
    Exec run =
        Exec.run(folder, SparkCluster.ENVIRONMENT, "sh", "-c", "exec " + line + " 2>>err.txt");
    return new Exec(run.code(), run.out(), Files.readString(folder.resolve("err.txt")));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private List<Map<String, String>> runsHere() throws IOException {
    Study.read(folder.resolve("large.toml")).run(folder.resolve("here"));
    return Csv.runs(folder.resolve("here"));
  }

  @Test
  @Order(1)
  void itWaitsAloudForAGpuAndThenRunsAProgramFromTheShippedFiles() throws Exception {
    Needs.program("python3");
    write("large.toml", SPHERES.replace("'sphere'", "'bbob:15:1', 'job/model/model.toml'"));
    write("job/offset.txt", "100");
    write("job/model/lib/part.py", "OFFSET = float(open('../offset.txt').read())");
    write(
        "job/model/model.py",
        """
        import sys
        from lib.part import OFFSET
        for line in sys.stdin:
            print(float(line) ** 2 + OFFSET, flush=True)
        """);
    write(
        "job/model/model.toml",
        """
        [variables]
        x = [-1, 1]
        [program]
        command = ["python3", "model.py"]
        files = ["lib", "../offset.txt"]
        """);
    List<Map<String, String>> expected = runsHere();
    Path err = Files.createFile(folder.resolve("err.txt"));
    FutureTask<Exec> driver = new FutureTask<>(() -> submit(documented()));
    new Thread(driver).start();
    while (!driver.isDone() && !Files.readString(err).contains("waiting for an executor")) {
      Thread.sleep(50);
    }
    // Executors must use what was shipped.
    Files.move(folder.resolve("job"), folder.resolve("moved"));
    cluster.startWorkers();
    Exec run = driver.get().succeeded();
    assertTrue(run.err().contains("a worker with 1 core, 1 GPU and 1g of memory"), run.err());
    assertTrue(Files.readString(folder.resolve("large/report.html")).contains(", Vector API"));
    assertEquals(expected, Csv.runs(folder.resolve("large")));
  }

  @Test
  void aRunWhoseDeviceFailsIsDoneByTheOtherExecutor() throws Exception {
    Needs.openCl();
    Needs.require(
        System.getProperty("os.name").equals("Linux"),
        "the test that hides OpenCL, which needs Linux");
    cluster.startWorkers();
    write("large.toml", SPHERES);
    Exec run =
        submit(documented().replaceFirst("--conf .*gpu.amount=1", AWAIT_BOTH) + " --device opencl")
            .succeeded();
    assertTrue(
        run.err().matches("(?s).*tried again elsewhere.*'opencl' is not available.*"), run.err());
    assertEquals(runsHere(), Csv.runs(folder.resolve("large")));
  }

  @Test
  void noOtherDeviceStandsInForTheAssignedCardAndEachRunIsRecordedAsFailed() throws Exception {
    Needs.openCl();
    cluster.startWorkers();
    write("large.toml", SPHERES);
    String impatient =
        AWAIT_BOTH
            + " --conf spark.scheduler.excludeOnFailure.unschedulableTaskSetTimeout=0s --class";
    Exec run = submit(documented().replace("--class", impatient) + " --device opencl");
    assertEquals(1, run.code(), run.err());
    assertTrue(
        run.err().contains(SparkCluster.GPU) && run.err().contains("now count as failed"),
        run.err());
    List<Map<String, String>> runs = Csv.runs(folder.resolve("large"));
    assertEquals(
        4, runs.stream().filter(row -> row.get("error").contains("is not available")).count());
  }
}
