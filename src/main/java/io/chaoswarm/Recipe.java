package io.chaoswarm;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.method.Setting;
import io.chaoswarm.algorithm.method.Settings;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Version;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a run's bits.
 *
 * @param planned the iterations that schedules are stretched over
 */
record Recipe(
    Model model,
    Algorithm algorithm,
    int particles,
    long seed,
    long planned,
    Stop stop,
    Precision precision) {
  /** What a user has left open is null. */
  record Wishes(
      @Nullable Algorithm algorithm,
      @Nullable Integer particles,
      @Nullable Long seed,
      @Nullable Stop stop,
      @Nullable Precision precision) {}

  Recipe {
    if (precision == Precision.SINGLE) {
      DoubleCheck.checkSuits(model);
    }
    int starts = model.variables().starts().size();
    int objectives = model.columns().objectives();
    if (objectives > 1 && !stop.targets.isEmpty()) {
      throw new IllegalArgumentException(
          "a target is for one objective, but the problem has "
              + objectives
              + "; stop on iterations, evaluations, time or a stall");
    } else if (starts > particles) {
      throw new IllegalArgumentException(
          "the problem has "
              + starts
              + " starts, but the swarm only "
              + Numbers.counted(particles, "particle"));
    }
  }

  static Recipe of(Model model, Wishes wishes) {
    Algorithm algorithm =
        Objects.requireNonNullElse(wishes.algorithm(), Algorithm.auto())
            .forObjectives(model.columns().objectives());
    Settings settings = algorithm.checkedSettings(model.dimension());
    int particles =
        Objects.requireNonNullElse(
            wishes.particles(), algorithm.method().particles().applyAsInt(settings));
    Stop stop = Objects.requireNonNullElse(wishes.stop(), Stop.standard());
    // Small enough to type, and to pass through a reader that keeps JSON numbers as doubles.
    long seed =
        Objects.requireNonNullElse(wishes.seed(), ThreadLocalRandom.current().nextLong(1L << 40));
    return new Recipe(
        model,
        algorithm,
        particles,
        seed,
        Referee.plannedIterations(stop, algorithm.method().sizing().demand(settings, particles)),
        stop,
        Objects.requireNonNullElse(wishes.precision(), Precision.DOUBLE));
  }

  /** That of a checkpoint. Of the wishes, only the stop rule may differ from it. */
  static Recipe of(Model model, Wishes wishes, CheckpointFile file) {
    Algorithm algorithm =
        Objects.requireNonNullElseGet(wishes.algorithm(), () -> algorithmOf(file))
            .forObjectives(model.columns().objectives());
    checkSame(file, "algorithm", algorithm.name());
    algorithm.settings().forEach((key, value) -> checkSame(file, "setting." + key, value));
    checkSame(file, "particles", wishes.particles());
    checkSame(file, "seed", wishes.seed());
    checkSame(file, "precision", wishes.precision());
    Precision precision =
        Precision.SINGLE.toString().equals(file.section("precision").get(""))
            ? Precision.SINGLE
            : Precision.DOUBLE;
    Stop stop = Objects.requireNonNullElseGet(wishes.stop(), () -> Stop.of(file));
    if (stop.evaluations < file.whole("evaluations") || stop.iterations < file.iterations()) {
      throw new IllegalArgumentException(
          "a budget counts from the start of the run, and "
              + file.path()
              + " has "
              + Numbers.counted(file.iterations(), "iteration")
              + " and "
              + Numbers.counted(file.whole("evaluations"), "evaluation")
              + " behind it already");
    }
    return new Recipe(
        model,
        algorithm,
        (int) file.whole("particles"),
        file.whole("seed"),
        file.whole("planned"),
        stop,
        precision);
  }

  private static Algorithm algorithmOf(CheckpointFile file) {
    Algorithm algorithm = Algorithm.named(file.text("algorithm"));
    for (Map.Entry<String, String> setting : file.section("setting.").entrySet()) {
      if (setting.getKey().equals(Setting.MAP_KEY)
          && !ChaoticMap.names().contains(setting.getValue())) {
        throw new IllegalArgumentException(
            "the run of "
                + file.path()
                + " has a map of your own, '"
                + Names.printable(setting.getValue())
                + "'; resume it from Java, and give its algorithm again");
      }
      algorithm = algorithm.with(setting.getKey(), setting.getValue());
    }
    return algorithm;
  }

  private static void checkSame(CheckpointFile file, String key, @Nullable Object wish) {
    String stored = file.section(key).get("");
    if (wish != null && stored != null && !stored.equals(wish.toString())) {
      throw new IllegalArgumentException(
          "the run of "
              + file.path()
              + " has the "
              + key.replace('.', ' ')
              + " "
              + stored
              + ", not "
              + wish);
    }
  }

  Map<String, String> header() {
    Map<String, String> header = new TreeMap<>(stop.header());
    header.put("version", Version.current());
    header.put("algorithm", algorithm.name());
    algorithm.settings().forEach((key, value) -> header.put("setting." + key, value.toString()));
    header.put("particles", String.valueOf(particles));
    header.put("seed", String.valueOf(seed));
    header.put("precision", precision.toString());
    header.put("planned", String.valueOf(planned));
    return header;
  }

  Settings settings() {
    return algorithm.checkedSettings(model.dimension());
  }

  Demand demand() {
    return algorithm.method().sizing().demand(settings(), particles);
  }
}
