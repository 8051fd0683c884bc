package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.support.Names;
import io.chaoswarm.text.Origin;
import io.chaoswarm.text.TomlEntry;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;

/**
 * An algorithm file: a method that applies the same rules to its particles in every iteration.
 *
 * @param path where it was read from, if it was
 */
public record RuleFile(String name, int particles, Script script, @Nullable Path path) {
  public static final int USUAL_PARTICLES = 40;
  private static final int LONGEST_NAME = 80;
  private static final int MOST_CHECKED = 1000;

  /** Caches checked names, since a strategy passes the same few in every iteration. */
  private static final Map<String, String> CHECKED = new ConcurrentHashMap<>();

  /** Checks all that does not depend on the run. */
  public RuleFile {
    script.check(name, path == null ? Origin.JAVA : new Origin(path.toString()));
  }

  public static RuleFile read(Path path) {
    String stem = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.toml$", "");
    return TomlEntry.read(path, root -> new RuleFileReader(root).read(stem, path));
  }

  /** The reverse of {@link #text}. */
  public static RuleFile parse(String text) {
    return new RuleFileReader(TomlEntry.parse("the stored rule", text)).read("rule", null);
  }

  /** The method of one rule from Java, whose numbers are its settings. */
  public static RuleFile of(String name, RuleCall rule) {
    RuleText text = rule.text();
    Map<String, Script.Stated<Double>> settings = new LinkedHashMap<>();
    rule.numbers()
        .forEach((key, value) -> settings.put(key, new Script.Stated<>(value, Origin.JAVA)));
    Map<Boolean, List<Line>> ofIteration =
        text.lines.stream()
            .collect(Collectors.partitioningBy(line -> line.section() == Section.ITERATION));
    Script.Phase phase =
        new Script.Phase(ofIteration.getOrDefault(false, List.of()), text.wall, text.greedy, null);
    Script script =
        new Script(
            settings,
            new Script.Stated<>(text.memory, Origin.JAVA),
            new Script.Stated<>(List.of(), Origin.JAVA),
            false,
            List.of(),
            ofIteration.getOrDefault(true, List.of()),
            List.of(phase));
    return new RuleFile(name, USUAL_PARTICLES, script, null);
  }

  /** Refuses a name that would not fit a line of a result or a table. */
  public static void checkAlgorithmName(String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || !name.equals(Names.withoutControls(name))) {
      throw new IllegalArgumentException(
          "an algorithm's name is one line of 1 to "
              + LONGEST_NAME
              + " characters, not '"
              + Names.printable(name)
              + "'");
    }
  }

  /** Validates a name, and returns its canonical spelling. */
  public static String checked(String name) {
    String known = CHECKED.get(name);
    if (known == null) {
      Scope.checkName(name);
      known = Scope.canonical(name);
      if (CHECKED.size() < MOST_CHECKED) {
        CHECKED.put(name, known);
      }
    }
    return known;
  }

  public static BoundaryHandling wallNamed(String name) {
    return Names.constant("wall", name.strip(), BoundaryHandling.values());
  }

  /** The meaning of a value of {@code accept}. */
  public static boolean isGreedy(String accept) {
    String plain = accept.strip().toLowerCase(Locale.ROOT);
    if (!plain.equals("always") && !plain.equals("better")) {
      throw new IllegalArgumentException(
          Names.unknown("value of accept", accept, List.of("always", "better")));
    }
    return plain.equals("better");
  }

  /**
   * A file that states the same method, without comments. Checkpoints and studies store it and
   * compare it, so what a rule does not use must leave no trace in it.
   */
  public String text() {
    List<String> out = new ArrayList<>();
    Script.Phase first = script.phases().get(0);
    boolean phased = script.phases().size() > 1;
    out.add("name = " + quoted(name));
    out.add("particles = " + particles);
    if (!phased) {
      addKeys(first, out);
    }
    out.add("memory = " + listed(script.memory().value()));
    if (!script.log().value().isEmpty()) {
      out.add("log = " + listed(script.log().value()));
    }
    if (script.severalObjectives()) {
      out.add("objectives = \"several\"");
    }
    out.add("[settings]");
    // JDKs differ in the shortest digits of a double, but not in these.
    script
        .settings()
        .forEach(
            (key, setting) ->
                out.add(
                    quoted(key)
                        + " = "
                        + String.format(Locale.ROOT, "%.16e", new BigDecimal(setting.value()))));
    if (!script.init().isEmpty()) {
      addTable("init", script.init(), out);
    }
    addTable("iteration", script.iteration(), out);
    for (Script.Phase phase : script.phases()) {
      if (phased) {
        out.add("[[phase]]");
        addKeys(phase, out);
      }
      for (Section section : List.of(Section.PARTICLE, Section.STEP)) {
        addTable(
            (phased ? "phase." : "") + section.key(),
            phase.lines().stream().filter(line -> line.section() == section).toList(),
            out);
      }
    }
    return String.join("\n", out) + "\n";
  }

  private static void addKeys(Script.Phase phase, List<String> out) {
    out.add("accept = " + quoted(phase.greedy() ? "better" : "always"));
    out.add("wall = " + quoted(phase.wall().name().toLowerCase(Locale.ROOT)));
    Optional.ofNullable(phase.only())
        .ifPresent(line -> out.add("only = " + quoted(line.formula().strip())));
  }

  private static void addTable(String table, List<Line> lines, List<String> out) {
    out.add("[" + table + "]");
    lines.forEach(
        line ->
            out.add(
                quoted(line.name() + " #" + out.size()) + " = " + quoted(line.formula().strip())));
  }

  private static String listed(List<String> names) {
    return names.stream().map(RuleFile::quoted).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}
