package io.chaoswarm.study.plan;

import static io.chaoswarm.benchmark.spec.BenchmarkAccess.BENCHMARKS;

import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.support.Digests;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the command line states it, which can also travel to an executor.
 *
 * @param name a built-in problem's, or a file's full path
 * @param options those of {@code run}, {@code hv_point}, {@code reference} and {@code version}
 */
public record ProblemSpec(
    String label, String name, boolean isFile, TreeMap<String, String> options)
    implements Serializable {
  static final String HV_POINT = "hv_point";
  static final String REFERENCE = "reference";
  static final String VERSION = "version";
  static final String DATA = "data";

  /** The option that marks a problem as one of several instances that one name expanded to. */
  private static final String AMONG = "among";

  /** All that a name stands for. A file's name counts from the folder. */
  public static List<ProblemSpec> all(String name, Path folder) {
    List<String> names =
        namesFile(name, folder) && !Files.isDirectory(folder.resolve(name))
            ? List.of(name)
            : SuiteRange.expand(name);
    boolean repeats =
        names.stream().map(each -> each.replaceFirst("^(\\w+:\\d+):\\d+$", "$1")).distinct().count()
            < names.size();
    return names.stream()
        .map(each -> of(each, folder))
        .map(spec -> repeats ? spec.with(AMONG, true) : spec)
        .toList();
  }

  boolean isOneOfInstances() {
    return options.containsKey(AMONG);
  }

  private static ProblemSpec of(String name, Path folder) {
    boolean isFile = namesFile(name, folder);
    ProblemSpec spec =
        new ProblemSpec(
            name,
            isFile ? folder.resolve(name.replace('\\', '/')).toAbsolutePath().toString() : name,
            isFile,
            new TreeMap<>());
    spec.benchmark();
    return spec;
  }

  ProblemSpec labelled(String other) {
    return new ProblemSpec(other, name, isFile, options);
  }

  /** Refuses an option that does not suit it. */
  ProblemSpec with(String option, Object value) {
    TreeMap<String, String> more = new TreeMap<>(options);
    more.put(option, value.toString());
    if (isFile && !List.of("target", HV_POINT, REFERENCE, VERSION).contains(option)) {
      throw new IllegalArgumentException(
          "'" + option + "' does not apply to a problem file, which states its own variables");
    }
    ProblemSpec changed = new ProblemSpec(label, name, isFile, more);
    changed.benchmark();
    return changed;
  }

  /** Whether this is a built-in problem that has not set the option and allows the value. */
  boolean accepts(String option, Object value) {
    try {
      return !options.containsKey(option) && !with(option, value).isFile();
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }

  /** Whether it takes the study's dimensions. */
  boolean resizable() {
    Benchmark benchmark = benchmark();
    return benchmark != null
        && !options.containsKey("dim")
        && BENCHMARKS.builtinOf(benchmark).resizable();
  }

  /** The options that decide its values; where its data lies does not. */
  Map<String, String> identity() {
    Map<String, String> deciding = new TreeMap<>(options);
    deciding.remove(DATA);
    deciding.computeIfPresent(REFERENCE, (key, points) -> Digests.of(points));
    deciding.remove(AMONG);
    return deciding;
  }

  @Nullable Benchmark benchmark() {
    if (isFile) {
      return null;
    }
    Benchmark benchmark = Benchmark.named(name);
    for (Map.Entry<String, String> option : options.entrySet()) {
      String value = option.getValue();
      benchmark =
          switch (option.getKey()) {
            case "dim" -> benchmark.dimension(Integer.parseInt(value));
            case "objectives" -> benchmark.objectives(Integer.parseInt(value));
            case "bounds" -> benchmark.bounds(numbers("bounds")[0], numbers("bounds")[1]);
            case DATA -> benchmark.data(Path.of(value));
            case "shift" ->
                "false".equals(value) ? benchmark : benchmark.shift(Long.parseLong(value));
            case "rotate" ->
                "false".equals(value) ? benchmark : benchmark.rotate(Long.parseLong(value));
            default -> benchmark;
          };
    }
    return benchmark;
  }

  double[] numbers(String option) {
    String text = options.get(option);
    return text == null
        ? new double[0]
        : Arrays.stream(text.split(":", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** The user's reference front, or no points. */
  double[][] reference() {
    double[] all = numbers(REFERENCE);
    int width = all.length == 0 ? 1 : (int) all[0];
    return IntStream.range(0, Math.max(0, all.length - 1) / width)
        .mapToObj(k -> Arrays.copyOfRange(all, 1 + k * width, 1 + (k + 1) * width))
        .toArray(double[][]::new);
  }

  /** The options that {@code run} takes. */
  Map<String, String> arguments() {
    Map<String, String> arguments = new TreeMap<>(options);
    arguments.remove(HV_POINT);
    arguments.remove(REFERENCE);
    arguments.remove(VERSION);
    arguments.remove(DATA);
    arguments.remove(AMONG);
    arguments.values().removeIf("false"::equals);
    return arguments;
  }

  /**
   * Whether a name is meant as a file's, counted from a folder, and not as a built-in problem's.
   */
  public static boolean namesFile(String name, Path folder) {
    return !Benchmark.names().contains(name.toLowerCase(Locale.ROOT))
        && (name.matches("(?s).*[./\\\\].*")
            || (!name.contains(":") && Files.exists(folder.resolve(name))));
  }
}
