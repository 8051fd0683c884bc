package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;

/** A search method with its settings. It is immutable, and each setting is checked when made. */
public final class Algorithm {

  /**
   * Makes algorithms known by name, as the built-in ones are. {@link ServiceLoader} finds the
   * providers on the class path, so commands, study files and Spark's executors can name them.
   */
  public interface Provider {
    /** The provider's algorithms. Their names must be unique among all providers. */
    List<Algorithm> algorithms();
  }

  /** Loaded on first use, since a provider's algorithms are themselves of this class. */
  private static final class Known {
    static final Map<Definition, AlgorithmSpec.Origin> ORIGINS = new HashMap<>();
    static final List<Algorithm> ALL = load();

    private static List<Algorithm> load() {
      List<Algorithm> all = new ArrayList<>();
      for (Provider provider :
          ServiceLoader.load(Provider.class, Algorithm.class.getClassLoader())) {
        // Built-in providers come first, so that no other can take a released name.
        boolean ours = provider.getClass().getPackageName().equals("io.chaoswarm.method");
        List<Algorithm> provided = provider.algorithms();
        all.addAll(ours ? 0 : all.size(), provided);
        AlgorithmSpec.Origin origin =
            ours ? AlgorithmSpec.Origin.BUILT_IN : AlgorithmSpec.Origin.PROVIDED;
        provided.forEach(each -> ORIGINS.putIfAbsent(each.definition, origin));
      }
      Set<String> taken = new HashSet<>();
      return all.stream().filter(each -> taken.add(each.name().toLowerCase(Locale.ROOT))).toList();
    }
  }

  final Definition definition;
  final Settings settings;

  Algorithm(Definition definition, Settings settings) {
    this.definition = definition;
    this.settings = settings;
  }

  /**
   * The default: a portfolio of CMA-ES, differential evolution, L-BFGS, coordinate search and the
   * competitive swarm. For several objectives it stands for {@code mo-hybrid}.
   */
  public static Algorithm auto() {
    return named("auto");
  }

  /** The standard particle swarm. */
  public static Algorithm pso() {
    return named("pso");
  }

  /** One of {@link #names}, with its default settings. */
  public static Algorithm named(String name) {
    for (Algorithm known : Known.ALL) {
      if (known.name().equalsIgnoreCase(name)) {
        return known;
      }
    }
    throw new IllegalArgumentException(Names.unknown("algorithm", name, names()));
  }

  /** The names of all algorithms. */
  public static List<String> names() {
    return Known.ALL.stream().map(Algorithm::name).toList();
  }

  /**
   * Reads an algorithm file, and warns of slips such as a setting that nothing reads.
   *
   * @throws IllegalArgumentException with the line and the place of a mistake
   */
  public static Algorithm read(Path file) {
    return RuleStrategy.checked(RuleFile.read(file));
  }

  /**
   * The method that applies one rule to every particle in every iteration, as an algorithm file
   * does. The numbers that the rule was given {@link Rule#with} become its settings.
   *
   * @throws IllegalArgumentException with the place of a mistake
   */
  public static Algorithm of(String name, Rule rule) {
    RuleCall call = rule.call;
    if (call.particles() != null
        || call.kinds().values().stream().anyMatch(kind -> kind != Input.Kind.NUMBER)) {
      throw new IllegalArgumentException(
          "a rule with arrays, or for only some particles, needs a strategy that applies it");
    } else if (!call.numbers().values().stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("settings must be finite, not " + call.numbers());
    }
    return RuleStrategy.checked(RuleFile.of(name, call));
  }

  /** Starts a method of your own in Java. Each run calls the factory for a strategy of its own. */
  public static AlgorithmBuilder builder(String name, Strategy.Factory factory) {
    return new AlgorithmBuilder(name, factory);
  }

  /** The same algorithm with one setting changed, as in {@code with("topology", "ring")}. */
  public Algorithm with(String setting, String value) {
    Setting<?> known = setting(setting);
    return new Algorithm(definition, settings.with(known, known.parse(value)));
  }

  /** The same algorithm with one number changed, as in {@code with("c1", 2.0)}. */
  public Algorithm with(String setting, double value) {
    return with(setting, Numbers.exact(value));
  }

  /** The same algorithm with one switch changed, as in {@code with("printed", true)}. */
  public Algorithm with(String setting, boolean value) {
    return with(setting, String.valueOf(value));
  }

  /** The same algorithm with another chaotic map. */
  public Algorithm map(ChaoticMap map) {
    return new Algorithm(
        definition,
        settings.with(setting(AlgorithmSpec.MAP_KEY), Objects.requireNonNull(map, "map")));
  }

  private Setting<?> setting(String key) {
    List<String> keys = definition.keys();
    String typed = Scope.canonical(key.strip());
    String spelled = spelling(typed);
    // A rule may have both c and C.
    int index =
        keys.contains(typed)
            ? keys.indexOf(typed)
            : keys.stream().map(Algorithm::spelling).toList().indexOf(spelled);
    if (index >= 0) {
      return definition.settings().get(index);
    } else if (definition.traits().file() != null && spelled.equals(AlgorithmSpec.MAP_KEY)) {
      throw new IllegalArgumentException(name() + " takes no map, since its rule uses no chaos()");
    }
    List<String> owners =
        Known.ALL.stream()
            .filter(
                other -> origin() == other.origin() && other.definition.keys().contains(spelled))
            .map(Algorithm::name)
            .toList();
    throw new IllegalArgumentException(
        owners.isEmpty()
            ? Names.unknown("setting", key, keys)
            : name()
                + " has no setting '"
                + spelled
                + "'; it belongs to "
                + String.join(", ", owners));
  }

  private static String spelling(String key) {
    return Scope.canonical(key).toLowerCase(Locale.ROOT).replace('-', '_');
  }

  private AlgorithmSpec.Origin origin() {
    return Known.ORIGINS.getOrDefault(definition, AlgorithmSpec.Origin.GIVEN);
  }

  AlgorithmSpec spec() {
    return new AlgorithmSpec(
        definition.traits(),
        origin(),
        new AlgorithmSpec.Sizes(
            dimension -> definition.particles().applyAsInt(settings, dimension),
            size -> definition.firstEvaluations().applyAsLong(settings, size),
            size -> definition.evaluations().applyAsLong(settings, size)),
        () -> definition.settings().stream().map(Setting::help).toList(),
        settings.chosen(),
        settings.conflict());
  }

  /** The name that results report, and that {@link #named} takes for a built-in method. */
  public String name() {
    return definition.name();
  }

  /**
   * The settings in effect, defaults included. Each is a {@link Double}, an {@link Integer}, a
   * {@link Boolean} or a {@link String}.
   */
  public Map<String, Object> settings() {
    return settings.inEffect();
  }

  @Override
  public String toString() {
    return name() + " " + settings();
  }
}
