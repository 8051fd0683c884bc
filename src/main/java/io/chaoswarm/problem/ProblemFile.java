package io.chaoswarm.problem;

import io.chaoswarm.problem.model.CopiedFile;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Durations;
import io.chaoswarm.table.TomlEntry;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a problem file into a {@link ProblemBuilder}. */
final class ProblemFile {
  private static final List<String> FORMULA_KEYS =
      List.of("minimize", "maximize", "subject_to", "equality_tolerance");
  private static final List<String> KEYS =
      Stream.concat(FORMULA_KEYS.stream(), Stream.of("variables", "let", "data", "program"))
          .toList();
  private static final List<String> VARIABLE_KEYS =
      List.of("bounds", "size", "integer", "step", "start");
  private static final List<String> PROGRAM_KEYS =
      List.of("command", "objectives", "constraints", "workers", "timeout", "files", "version");

  private final Path path;
  private final @Nullable Path base;
  private final ProblemBuilder builder = new ProblemBuilder();
  private String version = "";

  private ProblemFile(Path path, @Nullable Path base) {
    this.base = base;
    this.path = path;
    builder.definition.inputs.add(path);
  }

  /** With a root, every file is looked for below that. */
  static Model read(Path path, @Nullable Path root) {
    Path found = root == null ? path : new CopiedFile(root, path).path();
    return TomlEntry.read(found, entry -> new ProblemFile(found, root).read(entry));
  }

  /** A file written on Windows has backslashes between folders. */
  private Path located(String text) {
    Path name = Path.of(text.replace('\\', '/'));
    return base != null && name.isAbsolute()
        ? new CopiedFile(base, name).path()
        : path.resolveSibling(name);
  }

  private Model read(TomlEntry root) {
    for (TomlEntry entry : root.entries(KEYS).values()) {
      switch (entry.key()) {
        case "minimize" -> formulas(entry, builder::minimize);
        case "maximize" -> formulas(entry, builder::maximize);
        case "subject_to" -> formulas(entry, builder::subjectTo);
        case "equality_tolerance" -> add(entry, entry.number(), builder::equalityTolerance);
        case "variables" -> section(entry).forEach(this::variable);
        case "let" -> section(entry).forEach(this::let);
        case "data" -> section(entry).forEach(this::table);
        default -> program(entry);
      }
    }
    return builder
        .definition
        .compile(path.getFileName().toString().replaceFirst("(?i)\\.toml$", ""), root.origin())
        .withVersion(version);
  }

  /** Hands a value to the builder, so that what is wrong with it is reported with its line. */
  private <T> void add(TomlEntry entry, T value, Consumer<T> action) {
    builder.origin = entry.origin();
    entry.origin().apply(value, action);
  }

  private void formulas(TomlEntry entry, Consumer<String> action) {
    entry.elements().forEach(formula -> add(formula, formula.text("a formula"), action));
  }

  private static List<TomlEntry> section(TomlEntry section) {
    for (TomlEntry entry : section.entries()) {
      if (FORMULA_KEYS.contains(entry.key())) {
        throw entry
            .origin()
            .mistake(
                "'"
                    + entry.key()
                    + "' belongs at the top of the file; here it is part of ["
                    + section.key()
                    + "]");
      }
    }
    return section.entries();
  }

  private void variable(TomlEntry entry) {
    Map<String, TomlEntry> keys =
        entry.isTable() ? entry.entries(VARIABLE_KEYS) : Map.of("bounds", entry);
    TomlEntry bounds = keys.get("bounds");
    if (bounds == null || bounds.elements().size() != 2) {
      throw entry.mustBe("[lower, upper] or { bounds = [lower, upper], ... }");
    }
    double[] ends = bounds.numbers();
    Variable variable = bounds.origin().get(() -> Variable.of(entry.key(), ends[0], ends[1]));
    variable = with(variable, keys.get("size"), TomlEntry::whole, Variable::size);
    variable =
        with(
            variable,
            keys.get("integer"),
            TomlEntry::truth,
            (each, integer) -> integer ? each.integer() : each);
    variable = with(variable, keys.get("step"), TomlEntry::number, Variable::step);
    variable = with(variable, keys.get("start"), TomlEntry::numbers, Variable::start);
    add(entry, variable, builder::variable);
  }

  /** Applies an optional key to an immutable value. */
  private static <T, V> T with(
      T target,
      @Nullable TomlEntry entry,
      Function<TomlEntry, V> read,
      BiFunction<T, V, T> change) {
    if (entry == null) {
      return target;
    }
    V value = read.apply(entry);
    return entry.origin().get(() -> change.apply(target, value));
  }

  private void let(TomlEntry entry) {
    List<TomlEntry> elements = entry.elements();
    if (elements.isEmpty()
        || !elements.stream()
            .allMatch(each -> each.value() instanceof Number || each.value() instanceof String)) {
      throw entry.mustBe("a number, a formula in quotes, or a list of those");
    } else if (entry.value() instanceof String formula) {
      add(entry, entry.key(), name -> builder.let(name, formula));
    } else if (!entry.isList()) {
      add(entry, entry.key(), name -> builder.let(name, entry.number()));
    } else if (elements.stream().allMatch(each -> each.value() instanceof Number)) {
      add(entry, entry.key(), name -> builder.let(name, entry.numbers()));
    } else {
      add(
          entry,
          entry.key(),
          name ->
              builder.let(name, elements.stream().map(each -> each.value().toString()).toList()));
    }
  }

  private void table(TomlEntry entry) {
    add(entry, entry.text("a file's name"), name -> builder.table(entry.key(), located(name)));
  }

  private void program(TomlEntry entry) {
    Map<String, TomlEntry> keys = entry.entries(PROGRAM_KEYS);
    TomlEntry command = keys.get("command");
    if (command == null || !command.isList()) {
      throw (command == null ? entry : command)
          .origin()
          .mistake(
              "[program] needs a command as a list, such as command = [\"python3\", \"model.py\"]");
    }
    String[] words =
        command.elements().stream()
            .map(word -> word.text("a list of words"))
            .toArray(String[]::new);
    Path folder = path.toAbsolutePath().resolveSibling("");
    OutsideProgram program = command.origin().get(() -> OutsideProgram.of(words).folder(folder));
    program = with(program, keys.get("objectives"), TomlEntry::whole, OutsideProgram::objectives);
    program = with(program, keys.get("constraints"), TomlEntry::whole, OutsideProgram::constraints);
    program = with(program, keys.get("workers"), TomlEntry::whole, OutsideProgram::workers);
    program =
        with(
            program,
            keys.get("timeout"),
            each -> each.value().toString(),
            (each, text) -> each.timeout(Durations.parse(text)));
    program =
        with(
            program,
            keys.get("files"),
            each -> each.elements().stream().map(name -> name.text("a list of names")).toList(),
            (each, names) ->
                each.files(
                    names.stream()
                        .map(name -> located(name).toAbsolutePath())
                        .toArray(Path[]::new)));
    version = Optional.ofNullable(keys.get("version")).map(TomlEntry::textOrWhole).orElse("");
    Arrays.stream(words)
        .map(word -> new File(folder.toFile(), word))
        .filter(File::isFile)
        .forEach(file -> builder.definition.inputs.add(file.toPath()));
    add(keys.getOrDefault("files", entry), program, each -> builder.minimize(Code.program(each)));
  }
}
