package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeCommandTest {
  @TempDir Path folder;

  private Path fit() throws IOException {
    Path home = Files.createDirectory(folder.resolve("home"));
    Files.writeString(home.resolve("d.csv"), "y\n1\n2\n4\n");
    Files.writeString(
        home.resolve("p.toml"),
        "minimize = 'sum((r.y - a)^2 for r in d)'\n[variables]\na = [0, 9]\n[data]\nd = 'd.csv'\n");
    Cli.run(
            "run --algorithm pso --seed 1 --iterations 10",
            home.resolve("p.toml"),
            "--checkpoint",
            home.resolve("c"),
            "--history",
            home.resolve("h.csv"),
            "--plot",
            home.resolve("p.svg"))
        .succeeded();
    return home;
  }

  @Test
  void aMovedFolderGoesOnWithItsHistory() throws IOException {
    Path moved = Files.move(fit(), folder.resolve("moved"));
    Files.writeString(moved.resolve("h.csv"), "11,768,9.0,0.0\n12,8", StandardOpenOption.APPEND);
    JsonNode resumed =
        Cli.run("resume --json --iterations 30", moved.resolve("c")).succeeded().json();
    JsonNode whole =
        Cli.run(
                "run --algorithm pso --seed 1 --iterations 30 --json",
                moved.resolve("p.toml"),
                "--history",
                folder.resolve("whole.csv"))
            .json();
    assertEquals(whole.get("best"), resumed.get("best"));
    assertEquals(
        Files.readString(folder.resolve("whole.csv")), Files.readString(moved.resolve("h.csv")));
    try (Stream<Path> files = Files.list(moved)) {
      assertEquals(5, files.count());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.csv", "p.toml"})
  void aChangedFileIsNamedAndNothingIsTouched(String name) throws IOException {
    Path home = fit();
    String history = Files.readString(home.resolve("h.csv"));
    Files.writeString(home.resolve(name), Files.readString(home.resolve(name)).replace('2', '3'));
    Exec refused = Cli.run("resume", home.resolve("c"));
    assertEquals(2, refused.code());
    assertTrue(refused.err().contains(name + " has changed"), refused.err());
    assertEquals(history, Files.readString(home.resolve("h.csv")));
  }

  @Test
  void anInlineFormulaIsStoredAsText() {
    Path file = folder.resolve("c");
    JsonNode first =
        Cli.run(
                "run --dim 1 --bounds=-2:3 --iterations 5 --json --checkpoint",
                file,
                "--maximize",
                "-x[1]^2\n + π")
            .succeeded()
            .json();
    JsonNode again = Cli.run("resume --json", file).succeeded().json();
    for (String key : List.of("best", "seed", "maximize", "evaluations", "stopped", "settings")) {
      assertEquals(first.get(key), again.get(key));
    }
  }

  @Test
  void aCheckpointOfFormat1GoesOnWithItsCommand() throws IOException {
    Path stored = Path.of("src/test/resources/checkpoints/1");
    Path file = Files.copy(stored.resolve("command-line.ckpt"), folder.resolve("c"));
    JsonNode then = new Exec(0, Files.readString(stored.resolve("command-line.json")), "").json();
    JsonNode again = Cli.run("resume --json", file).succeeded().json();
    for (String key :
        List.of("problem", "shift", "algorithm", "settings", "seed", "evaluations", "best")) {
      assertEquals(then.get(key), again.get(key), key);
    }
    JsonNode longer = Cli.run("resume --json --iterations 60", file).succeeded().json();
    assertEquals(6 * 61, longer.get("evaluations").asInt());
    assertTrue(longer.at("/best/value").asDouble() < then.at("/best/value").asDouble());
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path home = fit();
    for (Exec refused :
        List.of(
            Cli.run("resume", home.resolve("c"), "--history", home.resolve("c")),
            Cli.run("resume", home.resolve("c"), "--checkpoint", home.resolve("d.csv")),
            Cli.run("run sphere --checkpoint", home.resolve("x"), "--front", home.resolve("x")),
            Cli.run("run sphere --checkpoint", home.resolve("none/x")))) {
      assertEquals(2, refused.code());
      assertTrue(refused.err().contains("cannot write"), refused.err());
    }
  }
}
