package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes on Intel's CPU runtime, beside Java and the machine's own OpenCL. */
@Tag("intel")
class IntelRuntimeIT {
  private static final int RUNS = Integer.getInteger("safepointRuns", 3);

  /** Every safepoint makes the threads in compiled code fault. */
  private static final String SAFEPOINTS =
      "-XX:+UnlockDiagnosticVMOptions -XX:+SafepointALot -XX:GuaranteedSafepointInterval=1";

  private static final String JOB =
      "run rastrigin --dim 100 --particles 1024 --algorithm pso --iterations 200 --seed 1 --json";

  @TempDir Path folder;
  private Map<String, String> intel;

  @BeforeEach
  void needBothRuntimes() {
    intel = new HashMap<>(Needs.intelRuntime());
    Needs.openCl();
  }

  private Exec launch(Map<String, String> environment, String arguments) throws Exception {
    return Exec.run(folder, environment, "sh", "-c", "exec \"$0\" " + arguments, Exec.LAUNCHER)
        .succeeded();
  }

  @Test
  void theLauncherSurvivesConstantSafepoints() throws Exception {
    JsonNode expected = launch(Map.of(), JOB + " --device java").json().get("best");
    intel.put("JAVA_TOOL_OPTIONS", SAFEPOINTS);
    for (int run = 0; run < RUNS; run++) {
      assertEquals(expected, launch(intel, JOB + " --device opencl").json().get("best"));
    }
  }

  @Test
  void aProgramWithBusyThreadsSurvivesConstantSafepoints() throws Exception {
    String expected = search(Device.java()).best().toString();
    intel.put("JAVA_TOOL_OPTIONS", SAFEPOINTS);
    String path = System.getProperty("java.class.path");
    for (int run = 0; run < RUNS; run++) {
      Exec program = Exec.run(folder, intel, Exec.JAVA, "-cp", path, getClass().getName());
      assertEquals(expected, program.succeeded().out().strip());
    }
  }

  /** A library's user, whose own threads fault while the driver starts. */
  public static void main(String[] none) {
    for (int i = 0; i < 2; i++) {
      Thread busy =
          new Thread(
              () -> {
                while (!Thread.interrupted()) {
                  Thread.onSpinWait();
                }
              });
      busy.setDaemon(true);
      busy.start();
    }
    System.out.println(search(Device.opencl()).best());
  }

  private static Result search(Device device) {
    return Optimizer.of(Benchmark.named("rastrigin").dimension(100).problem())
        .algorithm(Algorithm.pso())
        .particles(1024)
        .stop(Stop.iterations(200))
        .seed(1)
        .device(device)
        .run();
  }

  @Test
  void theReadmesFirstCommandHasTheSameBitsOnAllThree() throws Exception {
    String command =
        Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.startsWith("./chaoswarm "))
                .findFirst()
                .orElseThrow()
                .replaceAll("^\\S+| #.*", "")
            + " --seed 1 --json --device ";
    JsonNode onJava = launch(Map.of(), command + "java").json();
    JsonNode onOwn = launch(Map.of(), command + "opencl").json();
    JsonNode onIntel = launch(intel, command + "opencl").json();
    assertNotEquals(onOwn.get("device"), onIntel.get("device"));
    for (String key : List.of("best", "evaluations")) {
      assertEquals(onJava.required(key), onOwn.get(key));
      assertEquals(onJava.required(key), onIntel.get(key));
    }
  }

  /** Each problem and dimension is a kernel build, so only -DwholeStudy takes them all. */
  @Test
  void theHighDimensionStudyHasTheSameBitsOnAllThree() throws Exception {
    String study =
        Files.readString(Path.of("examples/high-dimension.toml"))
            .replaceFirst("(?m)^runs = .*", "runs = 1")
            .replaceFirst("(?m)^evaluations = .*", "evaluations = 10_000");
    if (!Boolean.getBoolean("wholeStudy")) {
      study =
          study
              .replaceFirst("(?m)^problems = .*", "problems = ['rastrigin']")
              .replaceFirst("(?m)^dimensions = .*", "dimensions = [1000]");
    }
    Files.writeString(folder.resolve("study.toml"), study);
    List<Map<String, String>> expected = outcomes(Map.of(), "java", "java");
    assertFalse(expected.isEmpty());
    expected.forEach(run -> assertEquals("", run.get("error")));
    assertEquals(expected, outcomes(Map.of(), "opencl", "own"));
    assertEquals(expected, outcomes(intel, "opencl", "intel"));
  }

  private List<Map<String, String>> outcomes(
      Map<String, String> environment, String device, String out) throws Exception {
    launch(environment, "study study.toml --threads 1 --device " + device + " --out " + out);
    return Csv.runs(folder.resolve(out));
  }
}
