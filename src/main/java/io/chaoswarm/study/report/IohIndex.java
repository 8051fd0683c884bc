package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.StudyAlgorithm;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The JSON file that lists one algorithm's runs on one function, as IOHexperimenter writes it. */
final class IohIndex {
  /** IOHexperimenter's, by which IOHanalyzer chooses its reader. This format began with 0.3.3. */
  private static final String FORMAT = "0.3.5";

  /** A function in all its dimensions and instances. */
  record Function(int id, String suite, String name, boolean maximised) {
    /** Labels stay out of paths. */
    String indexFile() {
      return "IOHprofiler_f" + id + "_chaoswarm.json";
    }

    String dataFile(int dimension) {
      return "data_f" + id + "_chaoswarm/IOHprofiler_f" + id + "_DIM" + dimension + ".dat";
    }
  }

  private final Function function;
  private final StudyAlgorithm algorithm;
  private final Map<Integer, StringJoiner> runsByDimension = new TreeMap<>();

  IohIndex(Function function, StudyAlgorithm algorithm) {
    this.function = function;
    this.algorithm = algorithm;
  }

  /** In the order of the data file. The journal keeps no positions, so {@code x} is empty. */
  void addRun(int dimension, int instance, long evaluations, long bestAt, double best) {
    runsByDimension
        .computeIfAbsent(dimension, first -> new StringJoiner(",\n      "))
        .add(
            "{\"instance\": "
                + instance
                + ", \"evals\": "
                + evaluations
                + ", \"best\": {\"evals\": "
                + bestAt
                + ", \"y\": "
                + best
                + ", \"x\": []}}");
  }

  String text() {
    return """
    {
      "version": "%s",
      "suite": %s,
      "function_id": %s,
      "function_name": %s,
      "maximization": %s,
      "algorithm": {"name": %s, "info": %s},
      "attributes": ["evaluations", "raw_y"],
      "scenarios": [
        %s
      ]
    }
    """
        .formatted(
            FORMAT,
            quoted(function.suite()),
            function.id(),
            quoted(function.name()),
            function.maximised(),
            quoted(algorithm.label()),
            quoted(String.join(" ", algorithm.arguments())),
            runsByDimension.entrySet().stream()
                .map(each -> scenario(each.getKey(), each.getValue()))
                .collect(Collectors.joining(",\n    ")));
  }

  private String scenario(int dimension, StringJoiner runs) {
    return "{\"dimension\": "
        + dimension
        + ", \"path\": "
        + quoted(function.dataFile(dimension))
        + ", \"runs\": [\n      "
        + runs
        + "\n    ]}";
  }

  /**
   * By hand, since only the command line has a JSON library. ASCII reads the same in any locale.
   */
  private static String quoted(String text) {
    return text.chars()
        .mapToObj(
            unit ->
                unit == '"' || unit == '\\'
                    ? "\\" + (char) unit
                    : unit < ' ' || unit > '~'
                        ? String.format(Locale.ROOT, "\\u%04x", unit)
                        : Character.toString(unit))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
