package io.chaoswarm.study.plan;

import io.chaoswarm.Precision;
import io.chaoswarm.run.StopRule;
import io.chaoswarm.study.stats.Correction;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.FrontTable;
import io.chaoswarm.table.TableOptions;
import io.chaoswarm.text.TextFile;
import io.chaoswarm.text.TomlEntry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
          Plan.PER_VARIABLE,
          "published",
          "indicators",
          "iterations",
          "time",
          "stall",
          "target",
          "tolerance",
          "precision",
          "correction",
          "seeds",
          "log",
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
          ProblemSpec.REFERENCE,
          ProblemSpec.VERSION,
          ProblemSpec.DATA);

  private static final Pattern EACH_VARIABLE =
      Pattern.compile("(?i)([\\d.,_ e+]+?)\\s*[*×·]?\\s*(?:n|d|dim)");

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
        case "algorithms" ->
            entry
                .elements()
                .forEach(
                    each ->
                        AlgorithmEntries.read(each, folder)
                            .forEach(algorithm -> each.origin().apply(algorithm, definition::add)));
        case "dimensions" ->
            entry
                .origin()
                .apply(
                    entry.elements().stream().map(TomlEntry::whole).toList(),
                    definition::dimensions);
        case "indicators" ->
            entry
                .origin()
                .apply(
                    entry.elements().stream().map(each -> each.text("a list of names")).toList(),
                    definition::indicators);
        case "correction" -> definition.correction = word(entry, Correction::named);
        case "seeds" -> definition.commonSeeds = word(entry, StudyFile::areCommon);
        case "log" ->
            definition.log(
                entry.elements().stream().map(each -> each.text("a list of names")).toList());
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
        case "published" ->
            entry
                .elements()
                .forEach(
                    file ->
                        definition.published.put(
                            located(file, TableOptions.fileOf(file)), TableOptions.of(file)));
        case Plan.PER_VARIABLE ->
            entry.origin().apply(entry.large(), definition::evaluationsPerVariable);
        case "evaluations" -> evaluations(entry);
        case "iterations", "stall" -> stop(entry, String.valueOf(entry.large()));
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

  private static <T> T word(TomlEntry entry, Function<String, T> meaning) {
    String word = entry.text("one word");
    return entry.origin().get(() -> meaning.apply(word));
  }

  private static boolean areCommon(String seeds) {
    List<String> known = List.of("independent", "common");
    int place = known.indexOf(seeds.strip().toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new IllegalArgumentException(Names.unknown("value of seeds", seeds, known));
    }
    return place == 1;
  }

  private Path dataFolder(TomlEntry entry) {
    return located(entry, entry.text("a folder's name"));
  }

  private void evaluations(TomlEntry entry) {
    if (!(entry.value() instanceof String text)) {
      stop(entry, String.valueOf(entry.large()));
      return;
    }
    Matcher parts = EACH_VARIABLE.matcher(text.strip());
    // "1.000" is refused, since its point could be a decimal point or a thousands separator.
    double count =
        parts.matches() && !parts.group(1).matches(".*\\.\\d{3}")
            ? Numbers.parse(parts.group(1).replaceAll("[,_ ](?=\\d{3})", ""))
            : Double.NaN;
    if (count != Math.rint(count)) {
      throw entry.mustBe("a whole number, or one for each variable as in \"10,000 n\"");
    }
    entry.origin().apply((long) count, definition::evaluationsPerVariable);
  }

  private Path located(TomlEntry entry, String text) {
    String name = text.replace('\\', '/');
    return entry.origin().get(() -> folder.resolve(name).toAbsolutePath());
  }

  private void stop(TomlEntry entry, String value) {
    budget.putAll(
        entry.origin().get(() -> StopRule.ofOptions(Map.of(entry.key(), value)).options()));
  }

  static TomlEntry nameOf(TomlEntry entry) {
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
                        case "objectives" -> key.isList() ? before : before.with(key.key(), value);
                        case "label" -> before.labelled(value + suffix);
                        default -> before.with(key.key(), value);
                      });
    }
    TomlEntry counts = keys.get("objectives");
    ProblemSpec stated = spec;
    if (counts == null || !counts.isList()) {
      add(stated, keys.get("dimensions"), entry);
      return;
    }
    for (TomlEntry each : counts.elements()) {
      int count = each.whole();
      add(
          counts
              .origin()
              .get(() -> stated.with("objectives", count))
              .labelled(stated.label() + " M=" + count),
          keys.get("dimensions"),
          entry);
    }
  }

  private void add(ProblemSpec stated, @Nullable TomlEntry sizes, TomlEntry entry) {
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
      case ProblemSpec.REFERENCE -> reference(key);
      case ProblemSpec.VERSION -> key.textOrWhole();
      case ProblemSpec.DATA -> dataFolder(key).toString();
      case "objectives" -> key.isList() ? "" : String.valueOf(key.whole());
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

  /**
   * Reads a reference front into one string, so that a Spark executor needs no file for it: the
   * number of objectives and then all values, joined by colons.
   */
  private String reference(TomlEntry key) {
    Path file = located(key, TableOptions.fileOf(key));
    TableOptions options = TableOptions.of(key);
    definition.inputs.add(file);
    FrontTable front = key.origin().get(() -> FrontTable.read(TextFile.of(file), options));
    return front.points().stream()
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Numbers::exact)
        .collect(Collectors.joining(":", front.objectives() + ":", ""));
  }
}
