package io.chaoswarm.study;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Stop;
import io.chaoswarm.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study destroys no file but its own outputs. */
class OutputFolderTest {
  private static final Study SMALL =
      Study.create().problem("sphere").algorithm("pso").runs(1).stop(Stop.evaluations(80));

  @TempDir Path folder;

  private Path write(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), "mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report.html",
        "runs.csv",
        "summary.csv",
        "comparisons.csv",
        "ranking.csv",
        "tables.tex",
        "ioh"
      })
  void aFileOfAnotherKindStopsANewStudyAndIsRenamedBesideAJournal(String name) throws IOException {
    Path mine = write(name);
    assertRefused(() -> SMALL.run(folder), name, "would be replaced");
    assertEquals(List.of(name), List.of(folder.toFile().list()));
    Files.createFile(folder.resolve("journal.txt"));
    SMALL.run(folder);
    SMALL.run(folder);
    assertEquals("mine", Files.readString(mine.resolveSibling(name + ".bak")));
    assertEquals(
        1, Stream.of(folder.toFile().list()).filter(each -> each.contains(".bak")).count());
  }

  @Test
  void aDiaryIsNotAJournal() throws IOException {
    Path mine = write("journal.txt");
    assertRefused(() -> SMALL.fresh(true).run(folder), "not a study's journal");
    assertEquals("mine", Files.readString(mine));
  }

  @Test
  void anEarlierOutputThatIsNowAnInputIsNotReplaced() throws IOException {
    SMALL.run(folder);
    Problem fit =
        Problem.builder()
            .variable("u", 0, 1)
            .table("t", folder.resolve("runs.csv"))
            .minimize("sum(u * r.value for r in t)")
            .build();
    assertRefused(() -> SMALL.problem("fit", fit).run(folder), "runs.csv", "is an input");
  }

  @Test
  void staleLogsAreRemovedButThoseOfOtherToolsStay() throws IOException {
    SMALL.algorithm("cso").run(folder);
    List<Path> old =
        List.of(
            write("ioh/algorithm_1/IOHprofiler_f1_i1.info"),
            write("ioh/algorithm_1/data_f1/IOHprofiler_f1_DIM30.dat"));
    List<Path> theirs =
        List.of(
            write("ioh/cma/IOHprofiler_f1_i1.info"),
            write("ioh/cma/data_f1/IOHprofiler_f1_DIM5.dat"),
            write("ioh/algorithm_1/IOHprofiler_f1_Sphere.json"),
            write("ioh/algorithm_1/data_f1_Sphere/IOHprofiler_f1_DIM5.dat"));
    SMALL.run(folder);
    assertTrue(old.stream().noneMatch(Files::exists));
    assertFalse(Files.exists(folder.resolve("ioh/algorithm_2")));
    assertTrue(theirs.stream().allMatch(Files::exists));
  }
}
