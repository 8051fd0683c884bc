package io.chaoswarm.cli.options;

import io.chaoswarm.Optimizer;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.cli.output.Subject;
import io.chaoswarm.run.Algorithms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the method. */
public final class SearchOptions {
  @Option(
      names = "--algorithm",
      completionCandidates = Completions.Algorithms.class,
      paramLabel = "METHOD|FILE",
      description = "The method, or a .toml file with a rule of your own; the default is auto.")
  @Nullable String name;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the method; may be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--map",
      completionCandidates = Completions.Maps.class,
      paramLabel = "MAP",
      description =
          "The chaotic map, such as tent or logistic:3.9; uniform is a control without chaos.")
  @Nullable String map;

  @Option(names = "--particles", paramLabel = "N", description = "The size of the swarm.")
  @Nullable Integer particles;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Without it a seed is drawn and reported.")
  @Nullable Long seed;

  /** A setting of pso implies that method. */
  private boolean setsPso() {
    Set<String> own = Algorithm.auto().settings().keySet();
    return map != null
        || settings.stream()
            .anyMatch(
                setting ->
                    !own.contains(setting.split("=", 2)[0].strip().toLowerCase(Locale.ROOT)));
  }

  public Algorithm algorithm(int objectives) {
    if (name == null && map != null && objectives == 1 && settings.isEmpty()) {
      throw new IllegalArgumentException(
          "--map needs a chaotic method, as in --algorithm acpso; 'chaoswarm list' shows them all");
    }
    Algorithm algorithm =
        Algorithms.forObjectives(
            name != null
                ? Algorithms.of(name, Path.of(""))
                : objectives == 1 && setsPso() ? Algorithm.pso() : Algorithm.auto(),
            objectives);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("--set takes KEY=VALUE, not '" + setting + "'");
      }
      algorithm = algorithm.with(parts[0], parts[1]);
    }
    return map == null ? algorithm : algorithm.map(ChaoticMap.named(map));
  }

  /** Whether the user has said anything of the method. */
  public boolean statesMethod() {
    return name != null || map != null || !settings.isEmpty();
  }

  public Optimizer optimizer(Subject subject) {
    Optimizer chosen = Optimizer.of(subject.problem());
    chosen = particles == null ? chosen : chosen.particles(particles);
    return seed == null ? chosen : chosen.seed(seed);
  }
}
