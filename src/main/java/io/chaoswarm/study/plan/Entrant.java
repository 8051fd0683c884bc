package io.chaoswarm.study.plan;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.chaos.ChaoticMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An algorithm of a study. */
public record Entrant(String label, Algorithm algorithm, int particles) {
  /** The method's own number of particles. */
  public static final int USUAL = 0;

  public Entrant {
    algorithm.checkedSettings(1);
  }

  /** Its form for travel. */
  public record Spec(String label, String name, TreeMap<String, String> settings, int particles)
      implements Serializable {
    public Entrant entrant() {
      Algorithm algorithm = Algorithm.named(name);
      for (Map.Entry<String, String> setting : settings.entrySet()) {
        algorithm = algorithm.with(setting.getKey(), setting.getValue());
      }
      return new Entrant(label, algorithm, particles);
    }
  }

  public Spec spec() {
    return new Spec(label, algorithm.name(), new TreeMap<>(algorithm.chosenSettings()), particles);
  }

  /** Whether it has no map that only its Java program knows. */
  public boolean portable() {
    String map = algorithm.chosenSettings().get("map");
    return map == null || ChaoticMap.names().contains(map);
  }

  /** The words of {@code run} that state it. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>(List.of("--algorithm", algorithm.name()));
    algorithm
        .chosenSettings()
        .forEach(
            (key, value) ->
                words.addAll(
                    key.equals("map")
                        ? List.of("--map", value)
                        : List.of("--set", key + "=" + value)));
    if (particles != USUAL) {
      words.addAll(List.of("--particles", String.valueOf(particles)));
    }
    return words;
  }
}
