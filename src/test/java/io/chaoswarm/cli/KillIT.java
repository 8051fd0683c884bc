package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.support.Threads;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dkills=100} asks for more than the usual few. */
@Tag("long")
class KillIT {
  private static final String JAR = Path.of("target/chaoswarm.jar").toAbsolutePath().toString();

  @TempDir Path folder;

  private Process start(String arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Exec.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", JAR));
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  private void awaitIteration(Process process, Path checkpoint, long iteration)
      throws InterruptedException {
    while (process.isAlive()
        && !(Files.exists(checkpoint) && iterationsOf(checkpoint) >= iteration)) {
      Thread.sleep(2);
    }
  }

  private static long iterationsOf(Path checkpoint) {
    return CheckpointFile.read(checkpoint).iterations();
  }

  private static String command(String method) {
    boolean one = Algorithms.takes(Algorithm.named(method), 1);
    return "run "
        + (one ? "rastrigin" : "zdt1")
        + " --dim 20 --shift 1 --seed 5 --particles 60 --iterations 400 --json --algorithm "
        + method;
  }

  private void assertResumesAsOneRun(String method, Path checkpoint, String device)
      throws IOException {
    JsonNode whole = Cli.run(command(method) + " --history", folder.resolve("whole.csv")).json();
    JsonNode resumed =
        Cli.run("resume --json --checkpoint-every 1m --device " + device, checkpoint)
            .succeeded()
            .json();
    for (String key : List.of("best", "front", "evaluations", "iterations", "stages")) {
      assertEquals(whole.get(key), resumed.get(key), method + " " + key);
    }
    assertEquals(-1, Files.mismatch(folder.resolve("whole.csv"), folder.resolve("h.csv")), method);
  }

  @Test
  void everyResumeAfterSigkillHasTheSameBits() throws Exception {
    Needs.openCl();
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0, tries = 0; kill < Integer.getInteger("kills", 4); tries++) {
      String method = Algorithm.names().get(tries * 5 % Algorithm.names().size());
      Path checkpoint = folder.resolve("c" + tries);
      Process process =
          start(
              command(method)
                  + " --history h.csv --checkpoint-every 1ms --checkpoint "
                  + checkpoint.getFileName());
      awaitIteration(process, checkpoint, random.nextInt(-1, 300));
      LockSupport.parkNanos(random.nextInt(3_000_000));
      kill += process.destroyForcibly().waitFor() == 0 ? 0 : 1;
      assertResumesAsOneRun(method, checkpoint, tries % 3 == 0 ? "opencl" : "java");
    }
  }

  @Test
  void sigtermPrintsTheBestAndWritesTheCheckpoint() throws Exception {
    Path checkpoint = folder.resolve("c");
    Process process =
        start(
            "run rastrigin --dim 300 --algorithm pso --time 5m --json --history h.csv --front f.csv"
                + " --checkpoint c");
    Threads.waitUntil(() -> folder.resolve("h.csv").toFile().length() > 0, 60_000);
    process.destroy();
    JsonNode printed =
        new Exec(process.waitFor(), Files.readString(folder.resolve("out")), "").json();
    assertEquals(130, process.exitValue());
    assertEquals("interrupted", printed.get("stopped").asText());
    assertEquals(printed.get("iterations").asLong(), iterationsOf(checkpoint));
    assertEquals(2, Files.readAllLines(folder.resolve("f.csv")).size());
  }

  @Test
  void aSignalIsNoFailureOfTheProgram() throws Exception {
    Needs.program("python3");
    Files.writeString(
        folder.resolve("slow.py"),
        "import sys, time\n"
            + "for line in sys.stdin:\n"
            + "    print(line.split()[0])\n"
            + "    time.sleep(0.1)\n"
            + "    open('asked', 'w').close()\n");
    Files.writeString(
        folder.resolve("slow.toml"),
        "[variables]\na = [0, 1]\n[program]\ncommand = ['python3', 'slow.py']");
    Process process = start("run slow.toml --json --checkpoint c");
    Threads.waitUntil(() -> Files.exists(folder.resolve("asked")), 60_000);
    process.destroy();
    JsonNode printed =
        new Exec(process.waitFor(), Files.readString(folder.resolve("out")), "").json();
    assertEquals("interrupted", printed.get("stopped").asText());
    assertEquals(
        printed.get("evaluations").asLong(),
        CheckpointFile.read(folder.resolve("c")).text("answers").lines().count());
  }
}
