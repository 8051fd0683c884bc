package io.chaoswarm.problem;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class OutsideProgramTest {
  @TempDir Path folder;

  /** A program that starts a child of its own, answers 100 points and then does something else. */
  private OutsideProgram after100(String action) throws IOException {
    Needs.program("python3");
    Files.writeString(
        folder.resolve("model.py"),
        """
        import os, subprocess, sys, time
        child = subprocess.Popen(["sleep", "600"])
        with open("pids", "a") as pids:
            print(os.getpid(), child.pid, file=pids)
        print("noise\\n" * 50000 + "the last words", file=sys.stderr)
        for count, line in enumerate(sys.stdin):
            if count == 100:
                ACTION
            print(line.split()[0])
        """
            .replace("ACTION", action));
    return OutsideProgram.of("python3", "model.py").folder(folder);
  }

  private static Optimizer on(OutsideProgram program) {
    return Optimizer.of(Problem.minimize(Code.program(program), Bounds.cube(3, 1, 2)))
        .particles(16)
        .seed(1)
        .stop(Stop.iterations(50));
  }

  private void assertNoProcessIsLeft() throws IOException {
    for (String pid : Files.readString(folder.resolve("pids")).strip().split("\\s+")) {
      // An orphan that nobody has reaped yet is dead, and has no command any more.
      assertTrue(
          ProcessHandle.of(Long.parseLong(pid))
              .flatMap(process -> process.info().command())
              .isEmpty(),
          pid);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sys.exit(7) | exited with code 7
          time.sleep(600) | no answer within the timeout of 3 s
          print('Warning: diverged') | printed 'Warning: diverged'
          print(1, 2) | printed '1 2'
          print('9' * 10**7, end='') | printed '999
          """)
  void aFailureKeepsTheBestSoFarAndShowsTheEndOfStandardError(String action, String cause)
      throws IOException {
    RunFailedException failure =
        assertThrows(
            RunFailedException.class, on(after100(action).timeout(Duration.ofSeconds(3)))::run);
    assertTrue(
        failure.getMessage().contains(cause) && failure.getMessage().endsWith("the last words"),
        failure.getMessage());
    assertTrue(failure.getMessage().length() < 1000);
    assertEquals(100, failure.result().evaluations());
    assertEquals(failure.result().best().position()[0], failure.result().best().value());
    assertTrue(failure.point().isPresent());
    assertNoProcessIsLeft();
  }

  @Test
  void workersShareTheWorkAndEndWithTheRun() throws IOException {
    Result result = on(after100("pass").workers(3)).run();
    assertEquals(3, Files.readAllLines(folder.resolve("pids")).size());
    assertEquals(on(after100("pass")).run().best(), result.best());
    assertNoProcessIsLeft();
  }

  @Test
  void aTimeLimitDoesNotWaitForAHangingProgram() throws IOException {
    assertEquals(
        StopReason.TIME,
        on(after100("time.sleep(600)").timeout(Duration.ofHours(1)))
            .stop(Stop.time(Duration.ofSeconds(2)))
            .run()
            .stopReason());
    assertNoProcessIsLeft();
  }

  @Test
  void pointsAreWrittenAheadOfTheAnswers() {
    Needs.program("python3");
    String pairs =
        "import sys\n"
            + "for a, b in zip(sys.stdin, sys.stdin): print(a.split()[0]); print(b.split()[0])";
    assertEquals(
        1,
        on(OutsideProgram.of("python3", "-c", pairs).timeout(Duration.ofSeconds(20)))
            .algorithm(Algorithm.pso())
            .run()
            .best()
            .value(),
        1e-3);
  }

  @Test
  void aSwarmLargerThanThePipesDoesNotStall() {
    Code echo = Code.program(OutsideProgram.of("cat").constraints(199));
    assertEquals(
        6000,
        Optimizer.of(Problem.minimize(echo, Bounds.cube(200, -2, -1)))
            .algorithm(Algorithm.pso())
            .particles(2000)
            .stop(Stop.iterations(2))
            .run()
            .evaluations());
  }

  @Test
  void aSurplusLineCastsDoubtOnTheValues() throws IOException {
    RunFailedException failure =
        assertThrows(RunFailedException.class, on(after100("print('5\\n' * 40, end='')"))::run);
    assertTrue(failure.getMessage().contains("may belong to other points"), failure.getMessage());
  }

  @Test
  void aCommandThatCannotStartIsBadInput() {
    assertRefused(
        on(OutsideProgram.of("no-such-model; echo 1"))::run,
        "cannot start the program 'no-such-model; echo 1'");
  }
}
