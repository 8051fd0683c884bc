package io.chaoswarm.study.plan;

import io.chaoswarm.Precision;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.run.StopRule;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.TomlEntry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a study file into a {@link StudyDefinition}. */
public final class StudyFile {
  private static final List<String> KEYS =
      List.of(
          "title",
          "problems",
          "algorithms",
          "dimensions",
          "runs",
          "seed",
          "shift",
          "rotate",
          "evaluations",
          "iterations",
          "time",
          "stall",
          "target",
          "tolerance",
          "precision",
          ProblemSpec.DATA);
  private static final List<String> PROBLEM_KEYS =
      List.of(
          "name",
          "label",
          "objectives",
          "dimensions",
          "bounds",
          "shift",
          "rotate",
          "target",
          ProblemSpec.HV_POINT,
          ProblemSpec.VERSION,
          ProblemSpec.DATA);

  private final Path folder;
  private final StudyDefinition definition = new StudyDefinition();
  private final Map<String, String> budget = new TreeMap<>();

  private StudyFile(Path path) {
    folder = path.resolveSibling("");
    definition.inputs.add(path);
    definition.title = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.toml$", "");
    definition.budget = budget;
  }

  public static StudyDefinition read(Path path) {
    return TomlEntry.read(path, root -> new StudyFile(path).read(root));
  }

  private StudyDefinition read(TomlEntry root) {
    Map<String, TomlEntry> keys = root.entries(KEYS);
    // A problem's own "shift = true" needs the seed, wherever that stands.
    Optional.ofNullable(keys.get("seed")).ifPresent(entry -> definition.seed = entry.large());
    for (TomlEntry entry : keys.values()) {
      switch (entry.key()) {
        case "title" -> definition.title = entry.text("a text");
        case "problems" -> entry.elements().forEach(this::problem);
        case "algorithms" -> entry.elements().forEach(this::algorithm);
        case "dimensions" ->
            entry
                .origin()
                .apply(
                    entry.elements().stream().map(TomlEntry::whole).toList(),
                    definition::dimensions);
        case "precision" -> definition.precision = precision(entry);
        case ProblemSpec.DATA -> definition.data = dataFolder(entry);
        case "runs" -> entry.origin().apply(entry.whole(), definition::runs);
        case "tolerance" -> entry.origin().apply(entry.number(), definition::tolerance);
        case "shift", "rotate" ->
            definition.motions.put(
                entry.key(),
                entry.value() instanceof Boolean on
                    ? on.toString()
                    : String.valueOf(entry.large()));
        case "evaluations", "iterations", "stall" -> stop(entry, String.valueOf(entry.large()));
        case "time" -> stop(entry, entry.value().toString());
        case "target" -> stop(entry, String.valueOf(entry.number()));
        default -> {}
      }
    }
    return definition;
  }

  private static Precision precision(TomlEntry entry) {
    String name = entry.text("double or single");
    return entry.origin().get(() -> Names.constant("precision", name, Precision.values()));
  }

  private Path dataFolder(TomlEntry entry) {
    String name = entry.text("a folder's name").replace('\\', '/');
    return entry.origin().get(() -> folder.resolve(name).toAbsolutePath());
  }

  private void stop(TomlEntry entry, String value) {
    budget.putAll(
        entry.origin().get(() -> StopRule.ofOptions(Map.of(entry.key(), value)).options()));
  }

  private static TomlEntry nameOf(TomlEntry entry) {
    return !entry.isTable()
        ? entry
        : entry.entries().stream()
            .filter(each -> each.key().equals("name"))
            .findFirst()
            .orElseThrow(
                () -> entry.origin().mistake("each table in '" + entry.key() + "' needs a name"));
  }

  private void problem(TomlEntry entry) {
    String name = nameOf(entry).text("a list of names");
    List<ProblemSpec> specs = entry.origin().get(() -> ProblemSpec.all(name, folder));
    specs.forEach(spec -> problem(entry, spec, specs.size() == 1 ? "" : " " + spec.name()));
  }

  /** The suffix keeps the labels of a range's functions apart. */
  private void problem(TomlEntry entry, ProblemSpec named, String suffix) {
    ProblemSpec spec = named;
    Map<String, TomlEntry> keys = entry.isTable() ? entry.entries(PROBLEM_KEYS) : Map.of();
    for (TomlEntry key : keys.values()) {
      ProblemSpec before = spec;
      String value = option(key);
      spec =
          key.origin()
              .get(
                  () ->
                      switch (key.key()) {
                        case "name", "dimensions" -> before;
                        case "label" -> before.labelled(value + suffix);
                        default -> before.with(key.key(), value);
                      });
    }
    TomlEntry sizes = keys.get("dimensions");
    ProblemSpec stated = spec;
    if (sizes == null) {
      definition.add(stated, entry.origin());
    } else {
      sizes.elements().stream()
          .map(TomlEntry::whole)
          .forEach(
              size ->
                  definition.add(
                      sizes.origin().get(() -> stated.with("dim", size)), entry.origin()));
    }
  }

  private String option(TomlEntry key) {
    return switch (key.key()) {
      case "name", "label" -> key.text("a text");
      case ProblemSpec.VERSION -> key.textOrWhole();
      case ProblemSpec.DATA -> dataFolder(key).toString();
      case "objectives" -> String.valueOf(key.whole());
      case "shift", "rotate" ->
          !(key.value() instanceof Boolean on)
              ? String.valueOf(key.large())
              : on ? String.valueOf(definition.seed) : "false";
      default -> {
        double[] numbers = key.numbers();
        int due =
            key.key().equals("bounds")
                ? 2
                : key.key().equals("target") ? 1 : Math.max(1, numbers.length);
        if (numbers.length != due || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
          throw key.mustBe(Numbers.counted(due, "finite number"));
        }
        yield Arrays.stream(numbers).mapToObj(Numbers::exact).collect(Collectors.joining(":"));
      }
    };
  }

  private void algorithm(TomlEntry entry) {
    String name = nameOf(entry).text("a list of names");
    Algorithm algorithm = entry.origin().get(() -> Algorithms.of(name, folder));
    StringJoiner described =
        new StringJoiner(" ")
            .add(Algorithms.inputsOf(algorithm).isEmpty() ? name : algorithm.name());
    String label = null;
    int particles = StudyAlgorithm.USUAL;
    for (TomlEntry key : entry.isTable() ? flattened(entry) : List.<TomlEntry>of()) {
      Algorithm before = algorithm;
      String value =
          key.value() instanceof Double number ? Numbers.exact(number) : key.value().toString();
      switch (key.key()) {
        case "name" -> {}
        case "label" -> label = key.text("a text");
        case "particles" -> {
          particles = key.whole();
          key.origin()
              .apply(
                  particles,
                  count -> Numbers.checkCount("particles", count, BufferSizes.MOST_POINTS));
          described.add("particles=" + particles);
        }
        default -> {
          if (key.isList() || key.isTable()) {
            throw key.mustBe("one value");
          }
          algorithm = key.origin().get(() -> before.with(key.key(), value));
          described.add(key.key() + "=" + value);
        }
      }
    }
    Algorithm chosen = algorithm;
    int size = particles;
    entry
        .origin()
        .apply(
            Objects.requireNonNullElse(label, described.toString()),
            text -> definition.add(new StudyAlgorithm(text, chosen, size)));
  }

  /** Settings may stand beside the name, or in a table of their own. */
  private static List<TomlEntry> flattened(TomlEntry entry) {
    return entry.entries().stream()
        .flatMap(
            key ->
                List.of("settings", "set").contains(key.key())
                    ? key.entries().stream()
                    : Stream.of(key))
        .toList();
  }
}
