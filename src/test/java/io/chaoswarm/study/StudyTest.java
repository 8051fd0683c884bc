package io.chaoswarm.study;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Precision;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Csv;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  private static final Study SMALL =
      Study.create()
          .problem("sphere")
          .problem("rastrigin")
          .algorithm("pso")
          .algorithm("acpso")
          .dimensions(4)
          .runs(3)
          .shift(true)
          .stop(Stop.evaluations(1000));

  @TempDir Path folder;

  private List<Map<String, String>> runsOf(Study study, String name) throws IOException {
    study.run(folder.resolve(name));
    return Csv.runs(folder.resolve(name));
  }

  @Test
  void threadsAndDevicesChangeNoResult() throws IOException {
    List<Map<String, String>> alone = runsOf(SMALL.threads(1), "a");
    assertEquals(12, alone.stream().map(row -> row.get("seed")).distinct().count());
    assertEquals(alone, runsOf(SMALL.threads(5), "b"));
    Needs.openCl();
    assertEquals(alone, runsOf(SMALL.device(Device.opencl()), "c"));
  }

  @Test
  void aJournalCutAnywhereCostsOnlyTheRunsAfterTheCut() throws IOException {
    List<Map<String, String>> whole = runsOf(SMALL, "a");
    Path journal = folder.resolve("a/journal.txt");
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      String text = Files.readString(journal);
      String cut = text.substring(0, random.nextInt(trial < 4 ? 20 : text.length()));
      Files.writeString(journal, cut);
      long kept = Math.max(0, cut.chars().filter(each -> each == '\n').count() - 1);
      assertEquals(12 - kept, SMALL.run(folder.resolve("a")).newRuns());
      assertEquals(whole, Csv.runs(folder.resolve("a")));
    }
  }

  @Test
  void aDamagedLineIsRunAgain() throws IOException {
    List<Map<String, String>> whole = runsOf(SMALL, "a");
    Path journal = folder.resolve("a/journal.txt");
    Files.writeString(journal, Files.readString(journal).replaceFirst("\t1000\t", "\t1001\t"));
    assertEquals(1, SMALL.run(folder.resolve("a")).newRuns());
    assertEquals(whole, Csv.runs(folder.resolve("a")));
  }

  @Test
  void aChangedStudyKeepsOnlyTheRunsThatStillApply() throws IOException {
    Path out = folder.resolve("a");
    SMALL.run(out);
    assertEquals(4, SMALL.runs(4).run(out).newRuns());
    Study longer = SMALL.stop(Stop.evaluations(1100));
    assertEquals(12, longer.run(out).newRuns());
    assertEquals(runsOf(longer, "b"), Csv.runs(out));
    assertEquals(12, SMALL.shift(false).run(out).newRuns());
    assertEquals(0, SMALL.run(out).newRuns());
  }

  @Test
  void aChangedTableIsAChangedProblem() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("fit.toml"),
            "maximize = 'sum(r.y - (u - r.y)^2 for r in t)'\n"
                + "[variables]\n"
                + "u = [-9, 9]\n"
                + "[data]\n"
                + "t = 't.csv'");
    Study study =
        Study.create()
            .problem(file.toString())
            .algorithm("auto")
            .runs(2)
            .stop(Stop.evaluations(2000));
    for (double y : new double[] {2, 3}) {
      Files.writeString(folder.resolve("t.csv"), "y\n" + y);
      assertArrayEquals(
          new double[] {y, y},
          study.run(folder.resolve("a")).values(file.toString(), 1, "auto"),
          1e-9);
    }
  }

  @Test
  void aFailedRunIsRecordedStopsNothingAndIsTriedAgain() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    Problem flaky =
        Problem.minimize(
            x -> {
              if (calls.incrementAndGet() == 100) {
                throw new ArithmeticException("no licence");
              }
              return x[0];
            },
            Bounds.cube(1, 0, 1));
    Study study = SMALL.problem("flaky", flaky);
    StudyResult result = study.run(folder);
    assertEquals(18, result.progress().done());
    assertEquals(1, result.failures().size());
    assertEquals(
        1,
        Csv.runs(folder).stream().filter(row -> row.get("error").contains("no licence")).count());
    assertEquals(1, study.run(folder).newRuns());
    assertEquals(List.of(), study.run(folder).failures());
  }

  @Test
  void anInterruptKeepsWhatIsDone() {
    Thread caller = Thread.currentThread();
    Study many = SMALL.runs(200);
    int done =
        many.listener(
                progress -> {
                  if (progress.done() == 5) {
                    caller.interrupt();
                  }
                })
            .run(folder)
            .progress()
            .done();
    assertTrue(Thread.interrupted());
    assertTrue(done >= 5 && done < 800, "done: " + done);
    assertEquals(800 - done, many.run(folder).newRuns());
  }

  @Test
  void theSummaryFollowsFromTheRuns() throws IOException {
    StudyResult result = SMALL.tolerance(1).run(folder);
    for (Map<String, String> row : Csv.rows(folder.resolve("summary.csv"))) {
      double[] values = result.values(row.get("problem"), 4, row.get("algorithm"));
      Arrays.sort(values);
      assertEquals(values[1], Double.parseDouble(row.get("median")));
      assertEquals(values[0], Double.parseDouble(row.get("best")));
      assertEquals(
          Arrays.stream(values).filter(value -> value <= 1).count() / 3.0,
          Double.parseDouble(row.get("success_rate")),
          1e-15);
    }
    assertEquals(3, result.ranking().values().stream().mapToDouble(each -> each).sum());
  }

  @Test
  void frontsAreRankedByHypervolume() {
    StudyResult result =
        Study.create()
            .problem("zdt1")
            .algorithm("smpso")
            .algorithm("crowd", Algorithm.named("nsga2"), 20_000)
            .runs(2)
            .stop(Stop.evaluations(20_000))
            .run(folder);
    assertEquals(List.of("smpso", "crowd"), List.copyOf(result.ranking().keySet()));
    // The true front's volume up to (1.1, 1.1) is 2/3 + 0.21.
    assertEquals(2.0 / 3 + 0.21, result.values("zdt1", 30, "smpso")[0], 0.01);
  }

  @Test
  void foreignAndNewerFoldersAreLeftAlone() throws IOException {
    Path mine = Files.writeString(folder.resolve("runs.csv"), "mine");
    assertRefused(() -> SMALL.run(folder), "runs.csv", "would be replaced");
    Files.writeString(folder.resolve("journal.txt"), "chaoswarm study 2\n");
    assertRefused(() -> SMALL.run(folder), "format 2", "newer version");
    assertEquals("mine", Files.readString(mine));
  }

  @ParameterizedTest
  @ValueSource(strings = {"values", "fronts"})
  void aFolderOfFormat1OpensWhole(String name) throws IOException {
    Path stored = Path.of("src/test/resources/studies/1");
    Files.copy(stored.resolve("journal.txt"), folder.resolve("journal.txt"));
    assertEquals(0, Study.read(stored.resolve(name + ".toml")).run(folder).newRuns());
    List<Map<String, String>> then = Csv.rows(stored.resolve(name + ".csv"));
    List<Map<String, String>> now = Csv.rows(folder.resolve("runs.csv"));
    now.forEach(row -> row.keySet().retainAll(then.get(0).keySet()));
    assertEquals(then, now);
  }

  @Test
  void aSwarmThatCannotFitIsRefusedBeforeTheFirstRun() throws IOException {
    assertRefused(
        () ->
            SMALL.algorithm("vast", Algorithm.pso(), 90_000_000).device(Device.java()).run(folder),
        "'vast' on 'sphere'",
        "heap");
    assertEquals(1, Files.readAllLines(folder.resolve("journal.txt")).size());
  }

  @Test
  void tablesHaveTheDigitsThatTellMediansApart() throws IOException {
    Study.create()
        .problem("near", Problem.minimize("200 + x[1] / 10000", Bounds.cube(1, 1, 4)))
        .algorithm("pso")
        .algorithm("few", Algorithm.named("annealing"), 1)
        .runs(1)
        .stop(Stop.iterations(1))
        .run(folder);
    assertTrue(Files.readString(folder.resolve("tables.tex")).contains("2.00000"));
  }

  @Test
  void singlePrecisionIsAnotherStudy() throws IOException {
    Needs.openCl();
    Study study =
        Study.create()
            .problem("rastrigin")
            .algorithm("pso")
            .dimensions(37)
            .runs(2)
            .stop(Stop.iterations(5));
    study.run(folder);
    assertEquals(2, study.precision(Precision.SINGLE).run(folder).newRuns());
    assertTrue(Csv.runs(folder).get(0).get("command").contains("--precision=single"));
  }
}
