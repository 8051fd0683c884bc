package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.ChaoticMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of a method's settings in one run. It is immutable. */
public final class Settings {

  private final List<Setting<?>> known;

  /** The values that the user chose, by key. */
  private final Map<String, Object> given;

  /** The chosen values and the defaults, resolved once since methods read them every iteration. */
  private final Map<String, Object> values = new HashMap<>();

  Settings(List<Setting<?>> known) {
    this(known, Map.of());
  }

  private Settings(List<Setting<?>> known, Map<String, Object> given) {
    this.known = known;
    this.given = given;
    known.forEach(setting -> values.put(setting.key, resolved(setting)));
  }

  /** The value that the user chose, or else the default. */
  public <T> T get(Setting<T> setting) {
    Object value = values.get(setting.key);
    if (value == null) {
      throw new IllegalArgumentException(
          "the setting '" + setting.key + "' is not among those that the builder was given");
    }
    return setting.cast(value);
  }

  private Object resolved(Setting<?> setting) {
    return given.getOrDefault(
        setting.key,
        setting.exceptions.stream()
            .filter(exception -> holds(exception.when()))
            .map(Setting.Otherwise::standard)
            .findFirst()
            .orElse(setting.standard));
  }

  private boolean holds(Setting.@Nullable Condition needs) {
    return needs == null || needs.values().contains(Setting.text(resolved(needs.other())));
  }

  Settings with(Setting<?> setting, Object value) {
    Map<String, Object> changed = new HashMap<>(given);
    changed.put(setting.key, setting.cast(value));
    return new Settings(known, changed);
  }

  ChaoticMap map() {
    return values.get(AlgorithmSpec.MAP_KEY) instanceof ChaoticMap map
        ? map
        : ChaoticMap.named("logistic");
  }

  /** Names a chosen value that would silently do nothing. */
  @Nullable String conflict() {
    for (Setting<?> setting : known) {
      if (given.containsKey(setting.key) && !holds(setting.needs)) {
        return "the setting '" + setting.key + "' has an effect only with " + setting.needs;
      }
    }
    return null;
  }

  Map<String, String> chosen() {
    Map<String, String> chosen = new TreeMap<>();
    given.forEach((key, value) -> chosen.put(key, Setting.text(value)));
    return chosen;
  }

  /** The values that have an effect, with a map or a choice as its name. */
  Map<String, Object> inEffect() {
    Map<String, Object> shown = new LinkedHashMap<>();
    for (Setting<?> setting : known) {
      if (holds(setting.needs)) {
        Object value = get(setting);
        boolean plain = value instanceof Number || value instanceof Boolean;
        shown.put(setting.key, plain ? value : Setting.text(value));
      }
    }
    return Collections.unmodifiableMap(shown);
  }

  @Override
  public String toString() {
    return inEffect().toString();
  }
}
