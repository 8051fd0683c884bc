package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.support.Numbers;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of a method's settings. It is immutable. */
public final class Settings {
  private final List<Setting> known;
  private final int dimension;

  /** The values that the user chose, by key. */
  private final Map<String, Object> given;

  /** Those and the defaults, worked out once, since methods ask in every iteration. */
  private final Map<String, Object> values = new HashMap<>();

  /** The defaults. */
  public Settings(List<Setting> known) {
    this(known, Map.of(), 1);
  }

  private Settings(List<Setting> known, Map<String, Object> given, int dimension) {
    this.dimension = dimension;
    this.known = known;
    this.given = given;
    known.forEach(setting -> values.put(setting.key(), resolved(setting)));
  }

  private Object resolved(Setting setting) {
    return given.getOrDefault(
        setting.key(),
        setting.exceptions().stream()
            .filter(exception -> holds(exception.when()))
            .map(Setting.Otherwise::standard)
            .findFirst()
            .orElse(setting.standard()));
  }

  private boolean holds(Setting.@Nullable Needs needs) {
    return needs == null || needs.values().contains(resolved(needs.other()).toString());
  }

  /** The same values, with one that the user chose. */
  public Settings with(Setting setting, Object value) {
    Map<String, Object> changed = new HashMap<>(given);
    changed.put(setting.key(), value);
    return new Settings(known, changed, dimension);
  }

  /** The same values, for a problem of so many variables. */
  public Settings forDimension(int variables) {
    return new Settings(known, given, variables);
  }

  int dimension() {
    return dimension;
  }

  /** Refuses a chosen value that would silently do nothing. */
  public void checkAllApply() {
    for (Setting setting : known) {
      if (given.containsKey(setting.key()) && !holds(setting.needs())) {
        throw new IllegalArgumentException(
            "the setting '" + setting.key() + "' has an effect only with " + setting.needs());
      }
    }
  }

  /** The values that the user chose, as text that reads back. */
  public Map<String, String> chosen() {
    Map<String, String> chosen = new TreeMap<>();
    given.forEach(
        (key, value) ->
            chosen.put(
                key, value instanceof Double number ? Numbers.exact(number) : value.toString()));
    return chosen;
  }

  /** The values that have an effect, with a map as its name. */
  public Map<String, Object> inEffect() {
    Map<String, Object> shown = new LinkedHashMap<>();
    for (Setting setting : known) {
      if (holds(setting.needs())) {
        Object value = value(setting);
        shown.put(setting.key(), value instanceof ChaoticMap map ? map.name() : value);
      }
    }
    return Collections.unmodifiableMap(shown);
  }

  private Object value(Setting setting) {
    return Objects.requireNonNull(values.get(setting.key()));
  }

  double number(Setting setting) {
    return (Double) value(setting);
  }

  int count(Setting setting) {
    return (Integer) value(setting);
  }

  boolean isOn(Setting setting) {
    return (Boolean) value(setting);
  }

  boolean printed() {
    return isOn(Setting.PRINTED);
  }

  Dynamics map(Setting setting) {
    return ((ChaoticMap) value(setting)).dynamics();
  }

  <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
    return Enum.valueOf(type, ((String) value(setting)).toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
