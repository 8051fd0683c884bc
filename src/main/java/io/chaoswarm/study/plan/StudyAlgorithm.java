package io.chaoswarm.study.plan;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.run.Algorithms;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An algorithm of a study. */
public record StudyAlgorithm(String label, Algorithm algorithm, int particles) {
  /** The method's own number of particles. */
  public static final int USUAL = 0;

  public StudyAlgorithm {
    ALGORITHMS.specOf(algorithm).checked();
  }

  /** Its form for travel. An algorithm file travels as its text, which is empty for any other. */
  public record Spec(
      String label, String name, String rule, TreeMap<String, String> settings, int particles)
      implements Serializable {
    public StudyAlgorithm restored() {
      Algorithm algorithm = rule.isEmpty() ? Algorithm.named(name) : Algorithms.ofStoredRule(rule);
      for (Map.Entry<String, String> setting : settings.entrySet()) {
        algorithm = algorithm.with(setting.getKey(), setting.getValue());
      }
      return new StudyAlgorithm(label, algorithm, particles);
    }
  }

  public Spec spec() {
    return new Spec(
        label, algorithm.name(), ruleText(), new TreeMap<>(method().chosen()), particles);
  }

  private AlgorithmSpec method() {
    return ALGORITHMS.specOf(algorithm);
  }

  private String ruleText() {
    RuleFile file = method().traits().file();
    return file == null ? "" : file.text();
  }

  private boolean hasOwnMap() {
    return algorithm.settings().get(AlgorithmSpec.MAP_KEY) instanceof String map
        && !MapFamily.isBuiltIn(map);
  }

  /** Whether it runs Java of the user's, whose changes go unnoticed. */
  public boolean hasOwnCode() {
    return hasOwnMap()
        || (method().origin() != AlgorithmSpec.Origin.BUILT_IN && method().traits().file() == null);
  }

  /** Whether another process can make it from its {@link Spec}. */
  public boolean portable() {
    return !hasOwnMap()
        && (method().origin() != AlgorithmSpec.Origin.GIVEN || method().traits().file() != null);
  }

  /** Differs whenever its results may. It is part of the folder's format. */
  public String identity() {
    String code =
        method().traits().file() == null ? "version " + method().traits().version() : ruleText();
    boolean builtIn = method().origin() == AlgorithmSpec.Origin.BUILT_IN;
    return String.join(" ", arguments(algorithm.name())) + (builtIn ? "" : "\n" + code);
  }

  /** The arguments of {@code run} that select this algorithm; empty if only Java can state it. */
  public List<String> arguments() {
    List<Path> files = Algorithms.inputsOf(algorithm);
    return !portable() || (files.isEmpty() && method().origin() == AlgorithmSpec.Origin.GIVEN)
        ? List.of()
        : arguments(files.isEmpty() ? algorithm.name() : files.get(0).toAbsolutePath().toString());
  }

  private List<String> arguments(String name) {
    List<String> words = new ArrayList<>(List.of("--algorithm", name));
    method()
        .chosen()
        .forEach(
            (key, value) ->
                words.addAll(
                    key.equals(AlgorithmSpec.MAP_KEY)
                        ? List.of("--map", value)
                        : List.of("--set", key + "=" + value)));
    if (particles != USUAL) {
      words.addAll(List.of("--particles", String.valueOf(particles)));
    }
    return words;
  }
}
