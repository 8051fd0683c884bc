package io.chaoswarm.formula.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds likely mistakes in an algorithm file that is nevertheless valid. */
public final class Slips {
  private final Script script;
  private final List<String> found = new ArrayList<>();

  /** The lines of [init], and those of each phase after [iteration]. */
  private final List<List<Line>> orders = new ArrayList<>();

  /** The lines whose values a later one reads. */
  private final Set<Line> read = new HashSet<>();

  /** The names that any line reads, and that any assigns. */
  private final Set<String> readNames = new HashSet<>();

  private final Set<String> assignedNames = new LinkedHashSet<>();

  private Slips(Script script) {
    this.script = script;
    orders.add(script.init());
    for (Script.Phase phase : script.phases()) {
      orders.add(
          Stream.concat(script.iteration().stream(), phase.withCondition().stream()).toList());
      Optional.ofNullable(phase.only()).ifPresent(read::add);
    }
    readNames.addAll(script.log().value());
    for (List<Line> order : orders) {
      Map<String, Line> latest = new HashMap<>();
      for (Line line : order) {
        line.reads().stream().map(latest::get).filter(Objects::nonNull).forEach(read::add);
        readNames.addAll(line.reads());
        latest.put(line.name(), line);
      }
      assignedNames.addAll(latest.keySet());
    }
  }

  /** A warning for each likely mistake, with its line. */
  public static List<String> of(Script script) {
    Slips slips = new Slips(script);
    script.settings().forEach(slips::checkSetting);
    script.memory().value().forEach(slips::checkMemory);
    slips.orders.stream().flatMap(List::stream).distinct().forEach(slips::checkLine);
    script.programs().stream()
        .flatMap(program -> program.coordinatesAsParticles().stream())
        .forEach(slips::noteIndex);
    return slips.found.stream().distinct().toList();
  }

  private void checkSetting(String name, Script.Stated<Double> setting) {
    if (!readNames.contains(name)) {
      add(
          setting
              .origin()
              .mistake("nothing reads the setting '" + name + "', so its value changes no result"));
    }
  }

  private void checkMemory(String name) {
    if (!assignedNames.contains(name)) {
      add(
          script
              .memory()
              .origin()
              .mistake("no line assigns the memory '" + name + "', so it stays 0"));
    }
  }

  private void checkLine(Line line) {
    String name = line.name();
    boolean lasts = name.equals(Input.VELOCITY) || script.memory().value().contains(name);
    boolean logged = line.section() == Section.ITERATION && script.log().value().contains(name);
    if (read.contains(line)
        || logged
        || name.equals(Input.POSITION)
        || (lasts && readNames.contains(name))) {
      return;
    }
    String advice =
        Stream.concat(Stream.of(Input.POSITION, Input.VELOCITY), script.memory().value().stream())
            .filter(known -> known.equalsIgnoreCase(name) && !known.equals(name))
            .map(known -> "; names are case-sensitive, so it is not '" + known + "'")
            .findFirst()
            .orElse(
                name.equals("only")
                    ? "; as a key it belongs above the first table, or directly below [[phase]]"
                    : "");
    add(line.origin().mistake("nothing reads '" + name + "', so this line has no effect" + advice));
  }

  private void noteIndex(Reference place) {
    add(
        place.mistake(
            "an index names a particle, but this one counts coordinates; without an index, a name"
                + " such as x already means the present coordinate"));
  }

  private void add(IllegalArgumentException placed) {
    found.add(String.valueOf(placed.getMessage()));
  }
}
