package io.chaoswarm.study.report;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.chart.Pen;
import io.chaoswarm.study.plan.StudyAlgorithm;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A number in which some of a study's algorithms differ, and in nothing else. */
record Sweep(String setting, List<Line> lines) {
  private static final String PARTICLES = "particles";

  /** Algorithms that are the same but for that number, by its values. */
  record Line(String label, SortedMap<Double, Integer> algorithms) {}

  static List<Sweep> among(List<StudyAlgorithm> algorithms) {
    Map<String, Map<List<Object>, Line>> bySetting = new LinkedHashMap<>();
    for (int k = 0; k < algorithms.size(); k++) {
      StudyAlgorithm algorithm = algorithms.get(k);
      Map<String, Object> settings = settingsOf(algorithm);
      for (Map.Entry<String, Object> setting : settings.entrySet()) {
        if (setting.getValue() instanceof Number value) {
          Map<String, Object> rest = new HashMap<>(settings);
          rest.remove(setting.getKey());
          String label =
              algorithm.label().replaceAll(" " + Pattern.quote(setting.getKey()) + "=\\S+", "");
          bySetting
              .computeIfAbsent(setting.getKey(), first -> new LinkedHashMap<>())
              .computeIfAbsent(
                  List.of(algorithm.algorithm().name(), algorithm.spec().rule(), rest),
                  first -> new Line(label, new TreeMap<>()))
              .algorithms()
              .putIfAbsent(value.doubleValue(), k);
        }
      }
    }
    return bySetting.entrySet().stream()
        .map(
            each ->
                new Sweep(
                    each.getKey(),
                    each.getValue().values().stream()
                        .filter(line -> line.algorithms().size() > 1)
                        .toList()))
        .filter(sweep -> !sweep.lines.isEmpty())
        .toList();
  }

  /** With a stated size of the swarm, and a map's first parameter apart from its name. */
  private static Map<String, Object> settingsOf(StudyAlgorithm algorithm) {
    Map<String, Object> settings = new LinkedHashMap<>(algorithm.algorithm().settings());
    if (algorithm.particles() != StudyAlgorithm.USUAL) {
      settings.put(PARTICLES, algorithm.particles());
    }
    if (settings.get(AlgorithmSpec.MAP_KEY) instanceof String name && MapFamily.isBuiltIn(name)) {
      MapFamily.Member map = MapFamily.Member.parse(name);
      if (!map.values().isEmpty()) {
        settings.put(AlgorithmSpec.MAP_KEY, map.values().get(0));
        settings.put("other parameters", map.at(0).inFull());
      }
    }
    return settings;
  }

  /** In rising order. */
  double[] values() {
    return lines.stream()
        .flatMap(line -> line.algorithms().keySet().stream())
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  List<Mark> legend() {
    return IntStream.range(0, lines.size())
        .mapToObj(k -> Mark.line(lines.get(k).label(), Pen.ofSeries(k, 1.8), List.of()))
        .toList();
  }
}
