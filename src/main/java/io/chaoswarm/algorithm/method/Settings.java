package io.chaoswarm.algorithm.method;

import io.chaoswarm.support.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The values of a method's settings.
 *
 * @param given the values that the user chose, by key
 */
public record Settings(List<Setting> known, Map<String, Object> given) {
  public Settings with(String key, String text) {
    String spelled = key.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    for (Setting setting : known) {
      if (setting.key().equals(spelled)) {
        Map<String, Object> changed = new HashMap<>(given);
        changed.put(spelled, setting.parse().apply(text));
        return new Settings(known, changed);
      }
    }
    throw new IllegalArgumentException(
        Names.unknown("setting", key, known.stream().map(Setting::key).toList()));
  }

  /** Refuses a chosen value that would silently do nothing. */
  public void checkAllApply() {
    for (Setting setting : known) {
      if (given.containsKey(setting.key()) && !applies(setting)) {
        throw new IllegalArgumentException(
            "the setting '" + setting.key() + "' has an effect only with " + setting.needs());
      }
    }
  }

  public Map<String, Object> inEffect() {
    Map<String, Object> values = new LinkedHashMap<>();
    known.stream()
        .filter(this::applies)
        .forEach(setting -> values.put(setting.key(), value(setting)));
    return Collections.unmodifiableMap(values);
  }

  private boolean applies(Setting setting) {
    Setting.Needs needs = setting.needs();
    return needs == null || needs.values().contains((String) value(needs.other()));
  }

  private Object value(Setting setting) {
    return given.getOrDefault(setting.key(), setting.standard());
  }

  double number(Setting setting) {
    return (Double) value(setting);
  }

  <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
    return Enum.valueOf(type, ((String) value(setting)).toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
