package io.chaoswarm.formula.rule;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule with the values of its names, and whom it applies to.
 *
 * @param values by name: a {@link Double}, a {@code double[]} or rows, as {@code kinds} says
 * @param particles null for all
 * @param coordinates one for each of those particles, or null for all
 */
@SuppressWarnings("ArrayRecordComponent") // They are copied on the way in, and never compared.
public record RuleCall(
    RuleText text,
    Map<String, Input.Kind> kinds,
    Map<String, Object> values,
    int @Nullable [] particles,
    int @Nullable [] coordinates) {

  public static RuleCall of(RuleText text) {
    return new RuleCall(text, Map.of(), Map.of(), null, null);
  }

  public RuleCall with(RuleText other) {
    return new RuleCall(other, kinds, values, particles, coordinates);
  }

  public RuleCall with(String name, Input.Kind kind, Object value) {
    return new RuleCall(
        text, plus(kinds, name, kind), plus(values, name, value), particles, coordinates);
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String name, V value) {
    if (value.equals(map.get(name))) {
      return map;
    }
    Map<String, V> more = new LinkedHashMap<>(map);
    more.put(name, value);
    return more;
  }

  public RuleCall at(int[] chosen, int @Nullable [] places) {
    return new RuleCall(text, kinds, values, chosen, places);
  }

  /** Those of its values that are single numbers. */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Double number) {
            numbers.put(name, number);
          }
        });
    return numbers;
  }

  public RuleProgram program() {
    return RuleProgram.of(text, kinds);
  }
}
