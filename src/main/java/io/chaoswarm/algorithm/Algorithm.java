package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.algorithm.method.Methods;
import io.chaoswarm.algorithm.method.Setting;
import io.chaoswarm.algorithm.method.Settings;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A search method with its settings. It is immutable, and each setting is checked when made. */
public final class Algorithm {
  private final Method method;
  private final Settings settings;

  private Algorithm(Method method, Settings settings) {
    this.method = method;
    this.settings = settings;
  }

  /**
   * The default, which combines several searches. For several objectives it stands for {@code
   * mo-hybrid}.
   */
  public static Algorithm auto() {
    return named("auto");
  }

  /** The standard particle swarm. */
  public static Algorithm pso() {
    return named("pso");
  }

  /** The method of a run that names none. */
  private static Algorithm standard(int objectives) {
    return named(Methods.taking(objectives).get(0).name());
  }

  /**
   * What runs on so many objectives. It refuses a problem that it is not made for, and names the
   * methods that are.
   *
   * @hidden
   */
  @Internal
  public Algorithm forObjectives(int objectives) {
    if (objectives > 1 && name().equals("auto")) {
      return standard(objectives);
    }
    List<Method> suited = Methods.taking(objectives);
    if (!suited.contains(method)) {
      throw new IllegalArgumentException(
          name()
              + " takes "
              + (objectives > 1 ? "one objective" : "several objectives")
              + ", but the problem has "
              + objectives
              + "; these would do: "
              + suited.stream().map(Method::name).collect(Collectors.joining(", ")));
    }
    return this;
  }

  /** One of {@link #names}, with its default settings. */
  public static Algorithm named(String name) {
    for (Method method : Methods.ALL) {
      if (method.name().equalsIgnoreCase(name)) {
        return new Algorithm(method, new Settings(method.settings()));
      }
    }
    throw new IllegalArgumentException(Names.unknown("algorithm", name, names()));
  }

  /** The names of all algorithms. */
  public static List<String> names() {
    return Methods.ALL.stream().map(Method::name).toList();
  }

  /** The same algorithm with one setting changed, as in {@code with("topology", "ring")}. */
  public Algorithm with(String setting, String value) {
    Setting known = setting(setting);
    return new Algorithm(method, settings.with(known, known.parse().apply(value)));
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
        method, settings.with(setting(Setting.MAP_KEY), Objects.requireNonNull(map, "map")));
  }

  private Setting setting(String key) {
    String spelled = key.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    List<String> keys = keysOf(method);
    if (keys.contains(spelled)) {
      return method.settings().get(keys.indexOf(spelled));
    }
    List<String> owners =
        Methods.ALL.stream()
            .filter(other -> keysOf(other).contains(spelled))
            .map(Method::name)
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

  private static List<String> keysOf(Method method) {
    return method.settings().stream().map(Setting::key).toList();
  }

  /** The name that {@link #named} takes. */
  public String name() {
    return method.name();
  }

  /**
   * The settings in effect, defaults included. Each is a {@link Double}, an {@link Integer}, a
   * {@link Boolean} or a {@link String}.
   */
  public Map<String, Object> settings() {
    return settings.inEffect();
  }

  /**
   * The settings that were chosen, as text.
   *
   * @hidden
   */
  @Internal
  public Map<String, String> chosenSettings() {
    return settings.chosen();
  }

  /**
   * The method itself.
   *
   * @hidden
   */
  @Internal
  public Method method() {
    return method;
  }

  /**
   * The settings, once it is checked that they go together.
   *
   * @hidden
   */
  @Internal
  public Settings checkedSettings(int dimension) {
    settings.checkAllApply();
    return settings.forDimension(dimension);
  }

  @Override
  public String toString() {
    return name() + " " + settings();
  }
}
