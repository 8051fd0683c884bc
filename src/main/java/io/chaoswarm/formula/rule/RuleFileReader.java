package io.chaoswarm.formula.rule;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.text.TomlEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys and tables of a {@link RuleFile}. */
final class RuleFileReader {
  private static final int MOST_PARTICLES = 100_000_000;
  private static final int MOST_PHASES = 32;

  /** The keys above the first table that earlier versions refused as the names of unread lines. */
  private static final List<String> HEAD = List.of("name", "particles", "accept", "wall", "memory");

  private static final List<String> LATER_HEAD = List.of("only", "log", "objectives");
  private static final List<String> TABLES =
      List.of("settings", "init", "iteration", "particle", "step");
  private static final List<String> OF_PHASE =
      List.of("accept", "wall", "only", "particle", "step");

  private final TomlEntry root;
  private final Map<String, TomlEntry> keys;

  RuleFileReader(TomlEntry root) {
    if (root.entries().stream()
        .anyMatch(entry -> List.of("minimize", "maximize", "variables").contains(entry.key()))) {
      throw root.origin().mistake("this is a problem file, where an algorithm file was expected");
    }
    this.root = root;
    keys =
        root.entries(
            Stream.of(HEAD, LATER_HEAD, TABLES, List.of("phase")).flatMap(List::stream).toList());
  }

  RuleFile read(String stem, @Nullable Path path) {
    checkHeadComesFirst();
    Script script =
        new Script(
            settings(),
            names("memory"),
            names("log"),
            choice(keys.get("objectives"), RuleFileReader::isSeveral, false),
            lines(Section.STEP, keys.get("init")),
            lines(Section.ITERATION, keys.get("iteration")),
            phases());
    TomlEntry name = keys.get("name");
    TomlEntry size = keys.get("particles");
    int particles = size == null ? RuleFile.USUAL_PARTICLES : size.whole();
    if (size != null) {
      size.origin().run(() -> Numbers.checkCount("particles", particles, MOST_PARTICLES));
    }
    String chosen = name == null ? stem : name.text("a name");
    (name == null ? root : name).origin().apply(chosen, RuleFile::checkAlgorithmName);
    return new RuleFile(chosen, particles, script, path);
  }

  /** TOML gives a key to the table above it, where it would be a name that nothing reads. */
  private void checkHeadComesFirst() {
    List<TomlEntry> entries =
        Stream.concat(
                TABLES.stream().map(keys::get),
                phaseKeys().stream()
                    .flatMap(phase -> Stream.of(phase.get("particle"), phase.get("step"))))
            .flatMap(table -> entriesOf(table).stream())
            .toList();
    for (TomlEntry entry : entries) {
      if ((HEAD.contains(entry.key()) || (entry.key().equals("log") && entry.isList()))
          && entries.stream()
              .noneMatch(
                  other ->
                      other.value() instanceof String formula
                          && !entry.isList()
                          && List.of(formula.split("\\W+")).contains(entry.key()))) {
        throw entry.mustBe(
            OF_PHASE.contains(entry.key()) && keys.containsKey("phase")
                ? "directly below [[phase]], or at the top of the file"
                : "at the top of the file, above the first line in [ ]");
      }
    }
  }

  private List<Map<String, TomlEntry>> phaseKeys() {
    TomlEntry phases = keys.get("phase");
    return phases == null
        ? List.of()
        : phases.elements().stream().map(each -> each.entries(OF_PHASE)).toList();
  }

  private List<Script.Phase> phases() {
    TomlEntry phases = keys.get("phase");
    if (phases == null) {
      return List.of(phase(keys));
    } else if (phaseKeys().isEmpty() || phaseKeys().size() > MOST_PHASES) {
      throw phases.mustBe("from 1 to " + MOST_PHASES + " tables, each under [[phase]]");
    }
    for (String table : List.of("particle", "step")) {
      TomlEntry stray = keys.get(table);
      if (stray != null) {
        throw stray
            .origin()
            .mistake("a file with [[phase]] has [phase." + table + "] in place of [" + table + "]");
      }
    }
    return phaseKeys().stream().map(this::phase).toList();
  }

  /** The keys at the top of the file hold for a phase that lacks them. */
  private Script.Phase phase(Map<String, TomlEntry> own) {
    Function<String, @Nullable TomlEntry> key = name -> own.getOrDefault(name, keys.get(name));
    List<Line> lines = new ArrayList<>(lines(Section.PARTICLE, own.get("particle")));
    lines.addAll(lines(Section.STEP, own.get("step")));
    TomlEntry only = key.apply("only");
    return new Script.Phase(
        lines,
        choice(key.apply("wall"), RuleFile::wallNamed, RuleText.EMPTY.wall),
        choice(key.apply("accept"), RuleFile::isGreedy, false),
        only == null ? null : line(Section.PARTICLE, only));
  }

  private static <T> T choice(@Nullable TomlEntry entry, Function<String, T> meaning, T usual) {
    if (entry == null) {
      return usual;
    }
    String word = entry.text("one word");
    return entry.origin().get(() -> meaning.apply(word));
  }

  private static boolean isSeveral(String word) {
    String plain = word.strip().toLowerCase(Locale.ROOT);
    if (!plain.equals("one") && !plain.equals("several")) {
      throw new IllegalArgumentException(
          Names.unknown("value of objectives", word, List.of("one", "several")));
    }
    return plain.equals("several");
  }

  private Map<String, Script.Stated<Double>> settings() {
    Map<String, Script.Stated<Double>> settings = new LinkedHashMap<>();
    for (TomlEntry setting : entriesOf(keys.get("settings"))) {
      if (!(setting.value() instanceof Number number) || !Double.isFinite(number.doubleValue())) {
        throw setting.mustBe("a finite number, without quotes; a formula belongs in [iteration]");
      }
      settings.put(
          setting.origin().get(() -> RuleFile.checked(setting.key())),
          new Script.Stated<>(number.doubleValue(), setting.origin()));
    }
    return settings;
  }

  private Script.Stated<List<String>> names(String key) {
    TomlEntry list = keys.get(key);
    return list == null
        ? new Script.Stated<>(List.of(), root.origin())
        : new Script.Stated<>(
            list.elements().stream().map(RuleFileReader::nameIn).toList(), list.origin());
  }

  private static String nameIn(TomlEntry entry) {
    String name = entry.text("a list of names");
    return entry.origin().get(() -> RuleFile.checked(name));
  }

  private static List<TomlEntry> entriesOf(@Nullable TomlEntry table) {
    return table == null ? List.of() : table.entries();
  }

  private static List<Line> lines(Section section, @Nullable TomlEntry table) {
    return entriesOf(table).stream().map(entry -> line(section, entry)).toList();
  }

  private static Line line(Section section, TomlEntry entry) {
    String formula =
        entry.value() instanceof Number ? Numbers.exact(entry.number()) : entry.text("a formula");
    // A stored rule numbers its keys, since one from Java may assign a name twice.
    return new Line(section, entry.key().replaceFirst(" #\\d+$", ""), formula, entry.origin());
  }
}
