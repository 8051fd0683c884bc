package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.study.Study;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A suite's files, as a user has them. */
class OfficialDataTest {
  private static final String RUN = "run cec2022:6 --seed 1 --evaluations 200 --json --data";
  private static final String MATRIX = "M_6_D10.txt";

  @TempDir Path folder;
  private Path data;

  @BeforeEach
  void copyTheFiles() throws IOException {
    data = Files.createDirectories(folder.resolve("my data/input_data"));
    for (String name : List.of(MATRIX, "shift_data_6.txt", "shuffle_data_6_D10.txt")) {
      Files.copy(Needs.shared("reference/cec2022/data/" + name), data.resolve(name));
    }
  }

  private void change(UnaryOperator<String> edit) throws IOException {
    Files.writeString(data.resolve(MATRIX), edit.apply(Files.readString(data.resolve(MATRIX))));
  }

  private void assertRefused(String cause) {
    Exec run = Cli.run(RUN, folder);
    assertEquals(2, run.code(), run.err());
    for (String part : List.of(MATRIX, cause, "github.com/P-N-Suganthan", "cec2022:6:1")) {
      assertTrue(run.err().contains(part), run.err());
    }
  }

  @Test
  void aFileThatASpreadsheetSavedReadsTheSame() throws IOException {
    JsonNode clean = Cli.run(RUN, folder).succeeded().json().get("best");
    change(text -> "\uFEFF" + text.strip().replaceAll(" *\\R *", "\r\n").replaceAll(" +", ";"));
    assertEquals(clean, Cli.run(RUN, data).succeeded().json().get("best"));
  }

  @Test
  void aMissingFileIsNamed() throws IOException {
    Files.delete(data.resolve(MATRIX));
    assertRefused("subfolder");
  }

  @Test
  void aCutFileIsNamed() throws IOException {
    change(text -> text.substring(0, text.indexOf('\n')));
    assertRefused("it has 10 numbers, not 100");
  }

  @Test
  void aWebPageInItsPlaceIsNamed() throws IOException {
    change(text -> "\n<!DOCTYPE html>");
    assertRefused("line 2");
  }

  @Test
  void theOtherSuitesFileOfThatNameIsNamed() throws IOException {
    String other = Files.readString(Needs.shared("reference/cec2017/data/" + MATRIX));
    change(text -> other);
    assertRefused("other numbers than the official file");
  }

  @Test
  void aResumedRunFindsTheFolderAgain() {
    Path file = folder.resolve("run.ckpt");
    Cli.run(RUN, folder, "--checkpoint", file).succeeded();
    assertEquals(
        Cli.run(RUN.replace("200", "900"), folder).succeeded().json().get("best"),
        Cli.run("resume --json --evaluations 900", file).succeeded().json().get("best"));
  }

  @Test
  void aStudyKeepsItsRunsWhenTheFolderMoves() throws IOException {
    String study =
        "problems = ['cec2022:6', 'cec2022:1-2:1']\n"
            + "algorithms = ['de']\n"
            + "runs = 2\n"
            + "evaluations = 200\n"
            + "data = ";
    Path file = Files.writeString(folder.resolve("s.toml"), study + "'my data'");
    Path out = folder.resolve("out");
    assertEquals(6, Study.read(file).run(out).newRuns());
    Files.move(data, folder.resolve("moved"));
    Files.writeString(file, study + "'moved'");
    assertEquals(0, Study.read(file).run(out).newRuns());
  }
}
