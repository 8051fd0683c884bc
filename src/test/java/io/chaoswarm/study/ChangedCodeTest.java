package io.chaoswarm.study;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.OutsideProgram;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies and checkpoints of Java code, which they cannot look into. */
class ChangedCodeTest {
  private static final Study EMPTY = Study.create().runs(2).stop(Stop.evaluations(80));

  @TempDir Path folder;

  private static Problem bowl(double offset) {
    return Problem.minimize(x -> x[0] * x[0] + offset, Bounds.cube(1, -1, 1));
  }

  private static Study of(Problem problem) {
    return EMPTY.algorithm("pso").problem("bowl", problem);
  }

  private static void assertRuns(StudyResult result, int newRuns, double offset) {
    assertEquals(newRuns, result.newRuns());
    assertEquals(offset, result.values("bowl", 1, "pso")[0], 1);
  }

  @Test
  void reusedRunsOfALambdaAreAnnouncedAndAVersionRunsThemAgain() {
    assertEquals(List.of(), of(bowl(0)).run(folder).notices());
    StudyResult stale = of(bowl(100)).run(folder);
    assertRuns(stale, 0, 0);
    assertTrue(stale.notices().get(0).matches("reused 2 .*'bowl'.*Problem.version.*Study.fresh.*"));
    StudyResult again = of(bowl(100).version("2").named("other")).run(folder);
    assertRuns(again, 2, 100);
    assertEquals(List.of(), again.notices());
    assertRuns(of(bowl(0)).run(folder), 0, 0);
  }

  /** The study of the next test, in a process of its own. */
  public static void main(String[] arguments) {
    of(bowl(100)).run(Path.of(""));
  }

  @Test
  void aProgramWithoutALoggerIsToldOnStandardError() throws Exception {
    of(bowl(0)).run(folder);
    String path =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("slf4j-simple"))
            .collect(Collectors.joining(File.pathSeparator));
    String err =
        Exec.run(folder, Map.of(), Exec.JAVA, "-cp", path, getClass().getName()).succeeded().err();
    assertTrue(err.contains("warning: reused 2 stored runs of 'bowl'"), err);
  }

  @Test
  void aChangeInAFileThatAProgramListsRunsItAgain() throws IOException {
    Needs.program("cat");
    OutsideProgram echo =
        OutsideProgram.of("cat").files(Path.of("data.txt")).folder(folder).workers(1);
    List<Integer> newRuns = new ArrayList<>();
    for (String data : List.of("a", "a", "b")) {
      Files.writeString(folder.resolve("data.txt"), data);
      newRuns.add(
          of(Problem.minimize(Code.program(echo), Bounds.cube(1, 0, 1))).run(folder).newRuns());
    }
    assertEquals(List.of(2, 0, 2), newRuns);
  }

  @Test
  void reusedRunsOfAUsersMapAreAnnouncedButThoseOfFormulasAreNot() {
    Study formulas =
        EMPTY
            .problem("sphere")
            .problem("line", Problem.minimize("x[1]", Bounds.cube(1, 0, 1)))
            .algorithm("pso");
    Study withMap =
        formulas.algorithm(
            "mine", Algorithm.named("acpso").map(ChaoticMap.of("own", x -> 4 * x * (1 - x))));
    withMap.run(folder);
    assertEquals(List.of(), formulas.run(folder).notices());
    assertTrue(withMap.run(folder).notices().get(0).startsWith("reused 4 stored runs of 'mine',"));
  }

  @Test
  void eachFreshStudyKeepsTheRunsBeforeItAndTakesNobodysFile() throws IOException {
    Path mine = Files.writeString(folder.resolve("journal.1.txt"), "mine");
    of(bowl(0)).run(folder);
    assertRuns(of(bowl(100)).fresh(true).run(folder), 2, 100);
    assertRuns(of(bowl(200)).fresh(true).run(folder), 2, 200);
    assertRuns(of(bowl(200)).run(folder), 0, 200);
    assertEquals("mine", Files.readString(mine));
    for (int number : new int[] {2, 3}) {
      Path restored = Files.createDirectory(folder.resolve("restored" + number));
      Files.copy(folder.resolve("journal." + number + ".txt"), restored.resolve("journal.txt"));
      assertRuns(of(bowl(0)).run(restored), 0, 100 * (number - 2));
    }
  }

  @Test
  void aFreshStudyThatCannotStartMovesNothing() {
    of(bowl(0)).run(folder);
    Problem absent =
        Problem.minimize(
            Code.program(OutsideProgram.of("./absent").folder(folder)), Bounds.cube(1, 0, 1));
    assertRefused(() -> of(absent).fresh(true).run(folder), "cannot start");
    assertFalse(Files.exists(folder.resolve("journal.1.txt")));
    assertRuns(of(bowl(0)).run(folder), 0, 0);
  }

  /** The journal was written by version 0.1.0, which had no versions of problems. */
  @Test
  void theRunsOfJavaCodeInAFolderOfFormat1AreReused() throws IOException {
    Files.copy(
        Path.of("src/test/resources/studies/1/code-journal.txt"), folder.resolve("journal.txt"));
    assertRuns(of(bowl(7)).run(folder), 0, 7);
  }

  @Test
  void aCheckpointIsResumedOnlyWithItsOwnVersion() {
    Path file = folder.resolve("run.ckpt");
    Optimizer.of(bowl(0).version("1"))
        .algorithm(Algorithm.pso())
        .stop(Stop.iterations(1))
        .checkpoint(file)
        .run();
    assertRefused(
        () -> Optimizer.of(bowl(1).version("2")).resume(file).run(), "version '1'", "version '2'");
    assertRefused(() -> Optimizer.of(bowl(1)).resume(file).run(), "no version");
    assertEquals(
        2,
        Optimizer.of(bowl(0).version("1"))
            .resume(file)
            .stop(Stop.iterations(2))
            .run()
            .iterations());
  }
}
