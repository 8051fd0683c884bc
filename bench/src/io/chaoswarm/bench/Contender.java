package io.chaoswarm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A command that takes a {@link Size} and prints a {@link Timing}. Commands run in target/bench,
 * where bench/run has built the peers.
 */
record Contender(String name, List<String> command) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  static final Path LOG = Path.of("stderr.log");

  private static final int REPEATS = 3;

  static Contender java(String name, boolean vectorApi, Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxRAMPercentage=75",
                "-cp",
                System.getProperty("java.class.path")));
    if (System.getProperty("os.name").equals("Linux")) {
      // As the launcher has it.
      command.addAll(List.of("-XX:+UseTransparentHugePages", "-Xlog:disable"));
    }
    if (vectorApi) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return new Contender(name, command);
  }

  /** For a section that needs the Vector API. */
  static void printInOwnJvm(Class<?> main) {
    System.out.print(output(java("", true, main).command()));
  }

  List<String> commandFor(Size size) {
    return Stream.concat(command.stream(), size.arguments().stream()).toList();
  }

  /** The same Java command with other classes. */
  Contender onClassPath(String classPath) {
    List<String> other = new ArrayList<>(command);
    other.set(other.indexOf("-cp") + 1, classPath);
    return new Contender(name, other);
  }

  static Contender python(String name, String script) {
    return script(name, System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"), script);
  }

  /** With the Python in which bench/run has found or installed JAX, scipy and pycma. */
  static Contender conda(String name, String script) {
    return script(name, System.getenv().getOrDefault("JAX_PYTHON", "python3"), script);
  }

  /** With the Python in which bench/run has found or installed pymoo. */
  static Contender pymoo(String name, String script) {
    return script(name, System.getenv().getOrDefault("PYMOO_PYTHON", "python3"), script);
  }

  private static Contender script(String name, String interpreter, String script) {
    return new Contender(
        name, List.of(interpreter, ROOT.resolve("bench/peers").resolve(script).toString()));
  }

  static List<String> launcher(String arguments) {
    return Stream.concat(
            Stream.of(ROOT.resolve("chaoswarm").toString()),
            Arrays.stream(arguments.split(" ", -1)))
        .toList();
  }

  /** The fastest of a few runs of each, taken in turns so that a noisy spell hits all alike. */
  static Map<Contender, Timing> race(List<Contender> contenders, Size size) {
    Map<Contender, Timing> fastest = new LinkedHashMap<>();
    List<Timing> timings = race(contenders.stream().map(each -> each.commandFor(size)).toList());
    for (int k = 0; k < timings.size(); k++) {
      fastest.put(contenders.get(k), timings.get(k));
    }
    return fastest;
  }

  /** The same for whole commands. */
  static List<Timing> race(List<List<String>> commands) {
    Map<Integer, Timing> fastest = new TreeMap<>();
    for (int turn = 0; turn < REPEATS * commands.size(); turn++) {
      int k = turn % commands.size();
      fastest.merge(
          k, Timing.parse(output(commands.get(k))), (a, b) -> a.seconds() < b.seconds() ? a : b);
    }
    return List.copyOf(fastest.values());
  }

  /** Runs a command, which must succeed, and returns what it printed. */
  static String output(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectError(LOG.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command.get(0) + " failed:\n" + Files.readString(LOG));
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
