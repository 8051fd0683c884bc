package io.chaoswarm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes a synthetic curve fit, {@code y = 2 + 5 exp(-0.7 t)} with noise, as a problem file and its
 * table.
 */
final class DecayData {
  static final String PROBLEM = "decay.toml";

  private DecayData() {}

  /** Returns the size of the table's file. */
  static long write(int rows) {
    Random random = new Random(1);
    Path table = Path.of("decay.csv");
    try {
      try (Writer out = Files.newBufferedWriter(table)) {
        out.write("t,y,note\n");
        for (int row = 0; row < rows; row++) {
          double t = 10.0 * row / rows;
          out.write(
              t
                  + ","
                  + (2 + 5 * Math.exp(-0.7 * t) + 0.1 * random.nextGaussian())
                  + ",a remark on reading "
                  + row
                  + "\n");
        }
      }
      Files.writeString(
          Path.of(PROBLEM),
          """
          minimize = "sum((r.y - (a + b * exp(-k * r.t)))^2 for r in rows)"
          variables = { a = [0, 10], b = [0, 10], k = [0, 10] }
          data = { rows = "decay.csv" }
          """);
      return Files.size(table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
