package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged input gives a result or a clear message, and never a stack trace or a hang. */
@Timeout(200)
@Tag("long")
class MutatedInputTest {
  private static final String FORMULA =
      "sum(if(x[i] > 0, sqrt(x[i]), -x[i]^2) * max(x[j] for j in 1:i) for i in 1:n-1) % 3 +"
          + " atan2(x[n], 1e-3)";
  private static final String TABLE = "t,\"y\",note\r\n1,2.5,a\r\n2,-3e1,\"b,c\"\r\n3,4,\r\n";
  private static final String PROBLEM =
      """
      minimize = ["sum((r.y - a * v[1] * exp(-r.t / w[2]))^2 for r in d)"]
      subject_to = ["v[2] + a <= 3", "k == 2"]
      equality_tolerance = 0.1
      [variables]
      a = [0, 2]
      k = { bounds = [0, 5], integer = true, start = 2 }
      v = { bounds = [-1, 1], size = 2, step = 0.25 }
      [let]
      w = [1, 2.5]
      [data]
      d = "d.csv"
      """;
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "\"",
          "'",
          ",",
          ":",
          "-",
          "^",
          "\n",
          "\0",
          "=",
          ".",
          "{",
          "0",
          "-1",
          "1e308",
          "1e999",
          "nan",
          "inf",
          "99999999999",
          " for ",
          "x",
          "n",
          "\\",
          "é",
          "\uFEFF",
          ";",
          "\t",
          "#",
          "[]",
          "true");

  private static String mutated(String text, SplittableRandom random) {
    StringBuilder changed = new StringBuilder(text);
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(changed.length() + 1);
      int from = random.nextInt(text.length());
      String put =
          switch (random.nextInt(4)) {
            case 0 -> "";
            case 1 -> text.substring(from, Math.min(text.length(), from + random.nextInt(12)));
            default -> PIECES.get(random.nextInt(PIECES.size()));
          };
      changed.replace(at, Math.min(changed.length(), at + random.nextInt(3)), put);
    }
    return changed.toString();
  }

  private static void assertOrderly(String input, Supplier<Exec> run) {
    Exec done = assertDoesNotThrow(run::get, input);
    assertTrue(Set.of(0, 2, 3).contains(done.code()), input + "\n" + done.err());
    assertTrue(done.code() == 0 || done.err().startsWith("error: "), input);
    assertFalse(
        done.err().matches("(?s).*(Exception|java\\.|For input string).*"),
        input + "\n" + done.err());
  }

  @Test
  void formulas() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1500; i++) {
      String formula = mutated(FORMULA, random);
      assertOrderly(
          formula,
          () ->
              Cli.run(
                  "run --dim 4 --bounds=-1:1 --evaluations 9 --seed 1 --device java",
                  "--minimize=" + formula));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.toml", "d.csv"})
  void files(String name, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("p.toml"), PROBLEM);
    Files.writeString(folder.resolve("d.csv"), TABLE);
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 800; i++) {
      String text = mutated(name.equals("d.csv") ? TABLE : PROBLEM, random);
      Files.writeString(folder.resolve(name), text);
      assertOrderly(
          text,
          () -> Cli.run("run --evaluations 9 --seed 1 --device java", folder.resolve("p.toml")));
    }
  }
}
