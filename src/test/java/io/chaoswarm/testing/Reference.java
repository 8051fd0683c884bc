package io.chaoswarm.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the tables of reference values, which hold a vector in one cell. */
public final class Reference {
  private Reference() {}

  /** The rows below the header, by column name. */
  public static List<Map<String, String>> rows(String file) throws IOException {
    List<String> lines = Files.readAllLines(Needs.shared("reference/" + file));
    String[] header = lines.get(0).split(",");
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
        .toList();
  }

  public static double[] vector(String cell) {
    return Arrays.stream(cell.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
  }

  public static double[][] points(String file) throws IOException {
    return Files.readAllLines(Needs.shared("reference/" + file)).stream()
        .skip(1)
        .map(Reference::vector)
        .toArray(double[][]::new);
  }

  /** Relative to the expected value, or to 1 if that is more. */
  public static void assertClose(
      double[] expected, double[] actual, double tolerance, Object what) {
    assertEquals(expected.length, actual.length, what::toString);
    for (int i = 0; i < expected.length; i++) {
      assertEquals(
          expected[i], actual[i], tolerance * Math.max(1, Math.abs(expected[i])), what::toString);
    }
  }
}
