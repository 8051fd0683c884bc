package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Warned;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFilesTest {
  private static final String SPHERE = "run sphere --dim 2 --iterations 2 --device java";
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path folder;

  private static Path backup(Path path) {
    return Path.of(path + ".bak");
  }

  private static void assertKept(String option, Path path) throws IOException {
    byte[] before = Files.readAllBytes(path);
    Warned.by(() -> Cli.run(SPHERE, option, path)).saying("kept as " + backup(path)).succeeded();
    assertArrayEquals(before, Files.readAllBytes(backup(path)));
    assertFalse(Arrays.equals(before, Files.readAllBytes(path)));
  }

  private static void assertReplaced(String option, Path path) throws IOException {
    byte[] before = Files.readAllBytes(path);
    Cli.run(SPHERE, option, path).succeeded();
    assertFalse(Files.exists(backup(path)));
    assertFalse(Arrays.equals(before, Files.readAllBytes(path)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --checkpoint | notes.txt | my notes
          --front | notes.txt | first, my notes
          --front | own.csv | f1,f2/0.1,0.9/
          --front | own.csv | f1,f2,price/0.1,0.9,12/
          --front | own.csv | f1,x[1],x[2],rank/1,2,3,1/
          --front | own.csv | f1,x[1],x[2]/1,2,3/chosen for the paper/
          --front | h.csv | iteration,evaluations,best,violation/0,64,1.5,0.0/
          --history | own.csv | iteration,loss/0,1/
          --history | own.csv | iteration,evaluations,best,violation,remark/0,64,1.5,0.0,good/
          --plot | notes.png | my notes
          --plot | own.svg | <svg viewBox="0 0 900 560"></svg>
          """)
  void aFileOfAnotherKindIsRenamed(String option, String name, String text) throws IOException {
    assertKept(option, Files.writeString(folder.resolve(name), text.replace('/', '\n')));
  }

  @Test
  void aUsersPictureIsRenamedEvenIfItWasOnceAPlot() throws IOException {
    BufferedImage marked = ImageIO.read(RESOURCES.resolve("plots/0.1.0.png").toFile());
    marked.setRGB(400, 300, 0xFF0000);
    ImageIO.write(marked, "png", folder.resolve("marked.png").toFile());
    assertKept("--plot", folder.resolve("marked.png"));
    ImageIO.write(
        new BufferedImage(900, 560, BufferedImage.TYPE_INT_RGB),
        "png",
        folder.resolve("own.png").toFile());
    assertKept("--plot", folder.resolve("own.png"));
  }

  @ParameterizedTest
  @CsvSource({
    "--front, f.csv, zdt1", "--front, f.csv, sphere", "--history, h.csv, zdt1",
        "--history, h.csv, sphere",
    "--checkpoint, c, sphere", "--plot, p.png, dtlz2", "--plot, p.svg, dtlz2",
        "--plot, p.svg, sphere"
  })
  void anEarlierOutputIsReplaced(String option, String name, String problem) throws IOException {
    Cli.run("run --iterations 1 --device java", problem, option, folder.resolve(name)).succeeded();
    assertReplaced(option, folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({"0.1.0.png", "0.1.0-empty.png", "0.1.0-empty.svg"})
  void soIsAPlotOfTheFirstRelease(String name) throws IOException {
    assertReplaced("--plot", Files.copy(RESOURCES.resolve("plots/" + name), folder.resolve(name)));
  }

  @Test
  void soAreAnEmptyFileAndAFrontWithNamedVariables() throws IOException {
    assertReplaced("--front", Files.createFile(folder.resolve("empty")));
    Path problem =
        Files.writeString(
            folder.resolve("p.toml"),
            "minimize = 'cost'\n"
                + "maximize = 'f3'\n"
                + "[variables]\n"
                + "f3 = [0, 1]\n"
                + "b = [0, 1]\n"
                + "[let]\n"
                + "cost = 'f3 + b'");
    Path front = folder.resolve("front.csv");
    for (int run = 0; run < 2; run++) {
      Cli.run("run --iterations 1 --device java", problem, "--front", front).succeeded();
    }
    assertFalse(Files.exists(backup(front)));
  }

  @Test
  void theLibraryKeepsTheFileAndAnEarlierBackup() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "new");
    Files.writeString(backup(notes), "old");
    Warned.by(
            () ->
                Optimizer.of(Benchmark.named("sphere").problem())
                    .stop(Stop.iterations(1))
                    .checkpoint(notes)
                    .run())
        .saying("notes.txt.bak2");
    assertEquals("old", Files.readString(backup(notes)));
    assertEquals("new", Files.readString(folder.resolve("notes.txt.bak2")));
  }

  @Test
  void aResumedHistoryDoesNotCutAUsersTable() throws IOException {
    Path checkpoint = folder.resolve("c");
    Cli.run(SPHERE, "--checkpoint", checkpoint).succeeded();
    Path own = Files.writeString(folder.resolve("own.csv"), "day,rain\n1,4\n2,5\n9,6\n");
    Cli.run("resume --iterations 4 --device java", checkpoint, "--history", own).succeeded();
    assertEquals("day,rain\n1,4\n2,5\n9,6\n", Files.readString(backup(own)));
    assertTrue(Files.readString(own).startsWith("iteration,"));
  }

  @ParameterizedTest
  @CsvSource({"--front", "--history", "--checkpoint"})
  void anInputIsRefusedAndARefusedRunMovesNothing(String option) throws IOException {
    Path table = Files.writeString(folder.resolve("d.csv"), "y\n1\n");
    Path notes = Files.writeString(folder.resolve("notes.png"), "mine");
    Path problem =
        Files.writeString(
            folder.resolve("p.toml"),
            "minimize = 'sum(a * r.y for r in d)'\n[variables]\na = [0, 1]\n[data]\nd = 'd.csv'");
    Exec refused = Cli.run("run", problem, "--plot", notes, option, table);
    assertTrue(refused.err().contains("an input of this run"), refused.err());
    assertEquals("y\n1\n", Files.readString(table));
    assertEquals("mine", Files.readString(notes));
  }
}
