package io.chaoswarm.checkpoint;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.method.Methods;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checkpoints that earlier versions wrote still open. Beside each lies what its own version saw in
 * it. The bits of the iterations that follow are not frozen.
 */
class StoredCheckpointsTest {
  private static final Path STORED = Path.of("src/test/resources/checkpoints");
  private static final String STATE = "state.";

  @TempDir Path folder;

  /** As "1/pso". The one in single precision needs a device. */
  static List<String> runs() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      return files
          .filter(file -> file.toString().endsWith(".txt") && !file.endsWith("single.txt"))
          .map(file -> STORED.relativize(file).toString().replace(".txt", ""))
          .sorted()
          .toList();
    }
  }

  private static Map<String, String> expected(String run) throws IOException {
    Map<String, String> values = new TreeMap<>();
    for (String line : Files.readAllLines(STORED.resolve(run + ".txt"))) {
      String[] sides = line.split("=", 2);
      values.put(sides[0].strip(), sides[1].strip());
    }
    return values;
  }

  private Path copyOf(String run) throws IOException {
    return Files.copy(STORED.resolve(run + ".ckpt"), folder.resolve("run.ckpt"));
  }

  private static Optimizer resuming(Path file, Map<String, String> expected) {
    return Optimizer.of(StoredRuns.problem(expected.get("problem")))
        .device(Device.java())
        .resume(file);
  }

  /** Reads format 2 as it is documented, without the code under test. */
  private static Map<String, double[][]> tablesOf(Path file) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(2, in.getInt(8));
    in.position(16 + in.getInt(12));
    Map<String, double[][]> tables = new TreeMap<>();
    while (in.remaining() > Integer.BYTES) {
      int letters = (int) in.getLong();
      double[][] rows = new double[(int) in.getLong()][(int) in.getLong()];
      byte[] name = new byte[(letters + 7) / 8 * 8];
      in.get(name);
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> in.getDouble()));
      tables.put(new String(name, 0, letters, StandardCharsets.UTF_8), rows);
    }
    return tables;
  }

  /** Resumes without an iteration, which also saves the file again in today's format. */
  private static void assertOpensAsItWas(Optimizer resumed, Path file, Map<String, String> expected)
      throws IOException {
    Result result = resumed.stop(Stop.iterations(Long.parseLong(expected.get("iterations")))).run();
    Map<String, String> seen = new TreeMap<>(StoredRuns.summary(result));
    tablesOf(file)
        .forEach(
            (name, rows) -> {
              // Of the present scores, format 1 had the violation and the first value alone.
              if (name.endsWith("x scores")) {
                Arrays.setAll(rows, k -> Arrays.copyOf(rows[k], 2));
              }
              seen.put(STATE + name, StoredRuns.text(rows));
            });
    expected.forEach(
        (key, value) -> {
          if (!List.of("problem", "best at the end").contains(key)) {
            assertEquals(value, seen.get(key), key);
          }
        });
  }

  @Test
  void everyMethodHasOneInTheLatestFormat() throws IOException {
    for (Algorithm method : new Methods().algorithms()) {
      assertTrue(runs().contains(Path.of("" + CheckpointFile.FORMAT, method.name()).toString()));
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void itHasTheResultAndTheStateThatItsOwnVersionSaw(String run) throws IOException {
    Path file = copyOf(run);
    assertOpensAsItWas(resuming(file, expected(run)), file, expected(run));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void itGoesOnToItsEndWithTrueValues(String run) throws IOException {
    Map<String, String> expected = expected(run);
    Path file = copyOf(run);
    long end = CheckpointFile.read(file).whole("stop.iterations");
    Path again = folder.resolve("again.ckpt");
    resuming(file, expected).checkpoint(again).start().close();
    Result result = resuming(file, expected).run();
    assertEquals(end, result.iterations());
    assertTrue(result.evaluations() > Long.parseLong(expected.get("evaluations")));
    assertEquals(
        Optimizer.of(StoredRuns.problem(expected.get("problem")))
            .device(Device.java())
            .evaluate(result.front().stream().map(Solution::position).toArray(double[][]::new)),
        result.front());
    assertEquals(
        StoredRuns.summary(result),
        StoredRuns.summary(resuming(again, expected).run()),
        "re-saved");
  }

  /** These runs have too few iterations left for a search that had to learn again. */
  @ParameterizedTest
  @CsvSource({
    "auto-covariance, -54.94",
    "auto-differences, 0",
    "auto-descent, 0",
    "pso-converging, 0"
  })
  void aSearchOfFormat1GoesOnConvergingAtOnce(String name, double least) throws IOException {
    Map<String, String> expected = expected("1/" + name);
    double before = Double.parseDouble(expected.get("best")) - least;
    double then = Double.parseDouble(expected.get("best at the end")) - least;
    double now = resuming(copyOf("1/" + name), expected).run().best().value() - least;
    // At least half of the decades that the old version went on to gain.
    assertTrue(now < Math.sqrt(before * then), before + " became " + now + ", not " + then);
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aStateThatIsTooShortOrTooLongIsRefused(String run) throws IOException {
    Path file = copyOf(run);
    byte[] sound = Files.readAllBytes(file);
    for (int change : new int[] {-Long.BYTES, Long.BYTES}) {
      ByteBuffer bytes =
          ByteBuffer.wrap(Arrays.copyOf(sound, sound.length + change))
              .order(ByteOrder.LITTLE_ENDIAN);
      CRC32C checksum = new CRC32C();
      checksum.update(bytes.array(), 0, bytes.limit() - Integer.BYTES);
      Files.write(
          file, bytes.putInt(bytes.limit() - Integer.BYTES, (int) checksum.getValue()).array());
      assertRefused(resuming(file, expected(run))::run, "is damaged");
    }
  }

  @ParameterizedTest
  @MethodSource("ofFormat2")
  void format2LosesNoNumberWhenItIsSavedAgain(String run) throws IOException {
    Path file = copyOf(run);
    Map<String, double[][]> before = tablesOf(file);
    resuming(file, expected(run)).start().close();
    Map<String, double[][]> after = tablesOf(file);
    before.forEach((name, rows) -> assertArrayEquals(rows, after.get(name), name));
  }

  static Stream<String> ofFormat2() throws IOException {
    return runs().stream().filter(run -> run.startsWith("2"));
  }

  @Test
  void aRuleFileBesideItsCheckpointIsReadAgain() throws IOException {
    Map<String, String> expected = expected("2/rule-file");
    Path file = copyOf("2/rule-file");
    Path rule = Files.copy(STORED.resolve("2/momentum.toml"), folder.resolve("momentum.toml"));
    assertOpensAsItWas(resuming(file, expected), file, expected);
    Files.writeString(rule, Files.readString(rule).replace("x + v", "x - v"));
    assertRefused(resuming(file, expected)::run, "momentum.toml has changed");
  }

  /** They belong to the points that the old version would have asked for next. */
  @ParameterizedTest
  @CsvSource({"answers, 30", "answers-of-the-start, 0"})
  void storedAnswersOfFormat1AreNotGivenToOtherPoints(String name, int behind) throws IOException {
    Path file = copyOf("1/" + name);
    assertFalse(CheckpointFile.read(file).text(EvaluationCache.KEY).isEmpty());
    AtomicInteger calls = new AtomicInteger();
    Problem counted =
        Problem.minimize(
            x -> {
              calls.incrementAndGet();
              return StoredRuns.hostObjective(x);
            },
            StoredRuns.HOST_BOX);
    Optimizer resumed = Optimizer.of(counted).device(Device.java()).resume(file);
    // The first budget ends within the same iteration, whose new answers are then kept.
    for (int budget : new int[] {behind + 5, behind + 60}) {
      Solution best = resumed.stop(Stop.evaluations(budget)).run().best();
      assertEquals(budget - behind, calls.get());
      assertEquals(StoredRuns.hostObjective(best.position()), best.value());
    }
  }

  @Test
  void singlePrecisionOfFormat1GoesOnOnTheDeviceThatItNames() throws IOException {
    Needs.openCl();
    Map<String, String> expected = expected("1/single");
    Path file = copyOf("1/single");
    Optimizer resumed = resuming(file, expected).device(Device.opencl());
    try (Run run =
        Optimizer.of(StoredRuns.problem(expected.get("problem")))
            .algorithm(Algorithm.pso())
            .particles(6)
            .device(Device.opencl())
            .precision(Precision.SINGLE)
            .start()) {
      CheckpointFile.read(file).rewriteWith("device", run.device().name());
    }
    assertOpensAsItWas(resumed, file, expected);
    Result result = resumed.stop(Stop.iterations(60)).run();
    assertEquals(Precision.SINGLE, result.precision());
    assertTrue(result.best().feasible());
    assertTrue(result.best().value() < Double.parseDouble(expected.get("best")));
  }
}
