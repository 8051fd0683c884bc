package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.algorithm.method.Pso;
import io.chaoswarm.algorithm.method.Settings;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Map;

/** A search method with its settings. It is immutable, and each setting is checked when made. */
public final class Algorithm {
  private static final List<Method> METHODS = List.of(new Pso());

  private final Method method;
  private final Settings settings;

  private Algorithm(Method method, Settings settings) {
    this.method = method;
    this.settings = settings;
  }

  /** The standard particle swarm. */
  public static Algorithm pso() {
    return named("pso");
  }

  /** One of {@link #names}, with its default settings. */
  public static Algorithm named(String name) {
    for (Method method : METHODS) {
      if (method.name().equalsIgnoreCase(name)) {
        return new Algorithm(method, new Settings(method.settings(), Map.of()));
      }
    }
    throw new IllegalArgumentException(Names.unknown("algorithm", name, names()));
  }

  /** The names of all algorithms. */
  public static List<String> names() {
    return METHODS.stream().map(Method::name).toList();
  }

  /** The same algorithm with one setting changed, as in {@code with("topology", "ring")}. */
  public Algorithm with(String setting, String value) {
    return new Algorithm(method, settings.with(setting, value));
  }

  /** The same algorithm with one number changed, as in {@code with("c1", 2.0)}. */
  public Algorithm with(String setting, double value) {
    return with(setting, Numbers.exact(value));
  }

  /** The name that {@link #named} takes. */
  public String name() {
    return method.name();
  }

  /** The settings in effect, defaults included, each a {@link Double} or a {@link String}. */
  public Map<String, Object> settings() {
    return settings.inEffect();
  }

  /** The method itself. */
  @Internal
  public Method method() {
    return method;
  }

  /** The settings, once it is checked that they go together. */
  @Internal
  public Settings checkedSettings() {
    settings.checkAllApply();
    return settings;
  }

  @Override
  public String toString() {
    return name() + " " + settings();
  }
}
