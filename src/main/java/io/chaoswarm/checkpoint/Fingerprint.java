package io.chaoswarm.checkpoint;

import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Digests;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What tells one problem from another. It rests on what the user stated and on values, never on
 * generated code, so that it holds across versions.
 */
public final class Fingerprint {
  public static final String PREFIX = "problem.";

  /** The entry of a checkpoint whose huge bounds, if it has any, stand for none. */
  public static final String WIDENS = "widens";

  private static final int PROBES = 8;
  private static final int MOST_ANSWERS = 64;
  private static final double ROUNDING = 1e-9;

  /** Formulas that take more primitive operations per evaluation than this are not probed. */
  private static final double COSTLIEST = 2e7;

  private Fingerprint() {}

  /** The problem's shape and version, and the contents of its files. */
  public static Map<String, String> of(Model model) {
    Map<String, String> parts = new TreeMap<>();
    parts.put("name", model.name());
    parts.put("dimension", String.valueOf(model.dimension()));
    parts.put(
        "objectives",
        model.columns().maximised().stream()
            .map(max -> max ? "max" : "min")
            .collect(Collectors.joining(" ")));
    parts.put("constraints", String.valueOf(model.columns().constraints()));
    parts.put("variables", Digests.of(out -> writeVariables(model, out)));
    // Studies hash these parts, so a problem without a version must have no entry for it.
    if (!model.version().isEmpty()) {
      parts.put("version", model.version());
    }
    if (model.traits().noisy()) {
      parts.put("noisy", "true");
    }
    for (int i = 0; i < model.inputs().size(); i++) {
      Path input = model.inputs().get(i);
      parts.put("file." + i, Files.isRegularFile(input) ? Digests.of(input) : "");
    }
    return parts;
  }

  /** The bytes are part of the formats of checkpoints and studies. */
  private static void writeVariables(Model model, OutputStream raw) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(raw));
    Box box = model.variables().declared();
    write(out, IntStream.range(0, box.dimension()).mapToDouble(box::lower).toArray());
    write(out, IntStream.range(0, box.dimension()).mapToDouble(box::upper).toArray());
    out.writeLong(Long.reverseBytes(model.variables().starts().size()));
    for (double[] start : model.variables().starts()) {
      out.writeLong(Long.reverseBytes(start.length));
      write(out, start);
    }
    for (Span span : model.variables().spans()) {
      if (span.step() > 0) {
        write(out, span.first(), span.size(), span.step());
      }
      if (span.log() || !span.choices().isEmpty()) {
        write(out, span.first(), span.size());
        write(out, span.choices().stream().mapToDouble(Double::doubleValue).toArray());
        out.write(String.join("\n", span.texts()).getBytes(StandardCharsets.UTF_8));
      }
    }
    out.flush();
  }

  private static void write(DataOutputStream out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeLong(Long.reverseBytes(Double.doubleToRawLongBits(number)));
    }
  }

  /** A few fixed points within the variables' bounds, to be evaluated as given. */
  public static double[][] values(Model model, int most) {
    Variables variables = model.variables();
    return variables.declared().isFinite()
        ? points(variables.declared(), most)
        : Arrays.stream(points(variables.firstBounds(), most))
            .map(variables::decode)
            .toArray(double[][]::new);
  }

  private static double[][] points(Box box, int most) {
    SplitMix64 random = new SplitMix64(0, Threefry.Purpose.METHOD, 0);
    double[][] points = new double[Math.min(PROBES, most)][box.dimension()];
    for (double[] point : points) {
      Arrays.setAll(point, d -> box.at(d, random.next()));
    }
    return points;
  }

  /**
   * The answers of formulas at those points. Code is never called for this, nor a formula that
   * would keep the run waiting.
   */
  public static String probe(Swarm swarm) {
    if (!(swarm.model().objective() instanceof Objective.Formulas formulas)
        || formulas.program().cost() > COSTLIEST) {
      return "";
    }
    return swarm
        .evaluate(List.of(points(swarm.model().variables().firstBounds(), swarm.particles())))
        .stream()
        .flatMapToDouble(
            each ->
                DoubleStream.concat(Arrays.stream(each.values()), Arrays.stream(each.constraints()))
                    .limit(MOST_ANSWERS))
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" "));
  }

  /** Refuses a problem that is not the checkpoint's. */
  public static void check(CheckpointFile file, Model model, Map<String, String> now) {
    Map<String, String> then = file.section(PREFIX);
    String version = then.getOrDefault("version", "");
    if (!version.equals(model.version())) {
      throw new IllegalArgumentException(
          "the checkpoint "
              + file.path()
              + " was written with "
              + described(version)
              + " of the problem, which now has "
              + described(model.version())
              + "; go back to that code, or start a new run");
    }
    for (int i = 0; i < model.inputs().size(); i++) {
      String digest = then.get("file." + i);
      if (digest != null && !digest.equals(now.get("file." + i))) {
        throw new IllegalArgumentException(
            model.inputs().get(i)
                + " has changed since the checkpoint "
                + file.path()
                + " was written; restore it, or start a new run");
      }
    }
    for (String part : List.of("dimension", "objectives", "constraints", "noisy")) {
      if (!Objects.equals(then.get(part), now.get(part))) {
        throw other(file, "its " + part + ": " + then.get(part) + "; this one's: " + now.get(part));
      }
    }
    if (!Objects.equals(then.get("variables"), now.get("variables"))) {
      throw other(file, "the bounds, steps or starts have changed");
    }
  }

  private static String described(String version) {
    return version.isEmpty() ? "no version" : "version '" + Names.printable(version) + "'";
  }

  /** Refuses formulas that answer otherwise than the checkpoint's. */
  public static void checkProbe(CheckpointFile file, String now, boolean single) {
    String[] before = file.text(PREFIX + "probe").split(" ", -1);
    String[] after = now.split(" ", -1);
    for (int i = 0; i < Math.min(before.length, after.length); i++) {
      double value = Numbers.parse(before[i]);
      if (!before[i].isEmpty()
          && !after[i].isEmpty()
          && !before[i].equals(after[i])
          && !(Math.abs(Numbers.parse(after[i]) - value) <= ROUNDING * Math.abs(value))) {
        throw other(
            file,
            "the formulas or their data have changed"
                + (single ? ", or the work shape, which single precision depends on" : ""));
      }
    }
  }

  private static IllegalArgumentException other(CheckpointFile file, String how) {
    return new IllegalArgumentException(
        "the checkpoint "
            + file.path()
            + " is of another problem, '"
            + Names.printable(file.text(PREFIX + "name"))
            + "': "
            + how);
  }
}
