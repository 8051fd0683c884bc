package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is past a limit is refused with that limit, in a heap of 256 MB and within 10 seconds. */
@Tag("long")
class LimitsIT {
  @TempDir static Path folder;

  private static void problem(String name, String formula, String rest) throws IOException {
    Files.writeString(
        folder.resolve(name + ".toml"),
        "minimize = '" + formula + "'\n[variables]\na = [0, 1]\n" + rest);
  }

  @BeforeAll
  static void writeInputs() throws IOException {
    problem("long", "a+".repeat(600_000) + "a", "");
    problem("deep", "(".repeat(5000) + "a" + ")".repeat(5000), "");
    problem("loops", "sum(sum(a * i * j for i in 1:1e9) for j in 1:1e9)", "");
    problem("large", "a", "# nothing\n".repeat(2_000_000));
    problem("rows", "sum(a * r.x * r.y for r in d)", "[data]\nd = 'rows.csv'");
    Files.writeString(folder.resolve("rows.csv"), "x,y\n" + "1,2\n".repeat(5_000_000));
    problem("vast", "sum(a * r.x for r in d)", "[data]\nd = 'vast.csv'");
    try (RandomAccessFile sparse =
        new RandomAccessFile(folder.resolve("vast.csv").toFile(), "rw")) {
      sparse.setLength(1L << 35);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "long.toml|1,000,000",
        "deep.toml|limit of 100",
        "loops.toml|limit",
        "large.toml|16,777,216",
        "rows.toml|more rows than the limit",
        "vast.toml|16 GiB",
        "/dev/zero|limit",
        "sphere --dim 2e7|10,000,000",
        "sphere --particles 2e8|100,000,000",
        "sphere --dim 65536 --particles 65536 --device java|the Java heap",
        "sphere --dim 1e7 --device java|Java heap",
        "sphere --dim 1e5 --particles 1e8|needs",
        "sphere --dim 1 --particles 2e6 --algorithm annealing --device java|Java heap"
      })
  void isRefusedQuickly(String arguments, String limit) throws Exception {
    String jar = Path.of("target/chaoswarm.jar").toAbsolutePath().toString();
    List<String> command =
        new ArrayList<>(List.of("timeout", "10", Exec.JAVA, "-Xmx256m", "-jar", jar, "run"));
    command.addAll(List.of(arguments.split(" ")));
    Needs.program("timeout");
    Exec refused = Exec.run(folder, Map.of(), command.toArray(String[]::new));
    assertEquals(2, refused.code(), refused.err());
    assertTrue(refused.err().contains(limit) && !refused.err().contains("\tat "), refused.err());
  }

  @ParameterizedTest
  @CsvSource({"--front, out.csv", "--history, history.csv", "--plot, out.svg"})
  void aFullDiskLeavesTheEarlierOutput(String option, String name) throws Exception {
    String jar = Path.of("target/chaoswarm.jar").toAbsolutePath().toString();
    String run =
        "exec \"$0\" -XX:-UsePerfData -jar \"$1\" run zdt1 --device java --algorithm smpso %s %s --iterations "
            .formatted(option, name);
    Exec.run(folder, Map.of(), "sh", "-c", run + 1, Exec.JAVA, jar).succeeded();
    byte[] earlier = Files.readAllBytes(folder.resolve(name));
    Exec cut = Exec.run(folder, Map.of(), "sh", "-c", "ulimit -f 8; " + run + 200, Exec.JAVA, jar);
    assertTrue(cut.code() != 0 && cut.err().contains("cannot write " + name), cut.err());
    assertArrayEquals(earlier, Files.readAllBytes(folder.resolve(name)));
    assertFalse(Files.exists(folder.resolve("." + name + ".partial")));
  }
}
