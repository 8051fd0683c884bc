package io.chaoswarm.run;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;
import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Progress;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.engine.population.Sight;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.support.Names;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run shows its listeners beyond the best point. It changes no result.
 *
 * @param logged the names of values
 */
public record Watch(List<String> logged, boolean positions) {
  public static final Watch NOTHING = new Watch(List.of(), false);

  public Watch and(List<String> names) {
    return new Watch(
        Stream.concat(logged.stream(), names.stream().map(String::strip).map(Scope::canonical))
            .distinct()
            .toList(),
        positions);
  }

  /** The names that a method can log, its own first. */
  public static List<String> offeredBy(Algorithm algorithm) {
    return Stream.concat(
            ALGORITHMS.specOf(algorithm).traits().logs().stream(), Stream.of(Sight.DIVERSITY))
        .distinct()
        .toList();
  }

  void check(Algorithm algorithm) {
    for (String name : logged) {
      if (!offeredBy(algorithm).contains(name)) {
        throw new IllegalArgumentException(
            Names.unknown("logged value", name, offeredBy(algorithm)));
      }
    }
  }

  /** A run's progress with what is watched of it. */
  Progress added(Progress plain, Sight sight) {
    if (equals(NOTHING)) {
      return plain;
    }
    double[][] points = positions ? sight.positions() : null;
    return ROOT.watched(
        plain, sight.logged(() -> points == null ? sight.positions() : points), points);
  }
}
