package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One comparison, as a value that is at most 0 where it holds. In loops it is one for each trip.
 *
 * @param value without loops the value itself, and else the first element of their vector
 * @param loops the value of each loop's counter in each trip, by the loop's name
 */
public record Constraint(String text, Expr value, boolean equality, Map<String, int[]> loops) {
  /** An inequality without loops. */
  public Constraint(String text, Expr value) {
    this(text, value, false, Map.of());
  }

  /** The values of all trips, or null if it has no loop. */
  public Array.@Nullable Computed vector() {
    return loops.isEmpty() ? null : (Array.Computed) value.source();
  }

  public int count() {
    return loops.values().stream().mapToInt(values -> values.length).findFirst().orElse(1);
  }

  /** Each loop's counter in one trip. */
  public Map<String, Integer> indices(int trip) {
    Map<String, Integer> indices = new LinkedHashMap<>();
    loops.forEach((name, values) -> indices.put(name, values[trip]));
    return indices;
  }

  /** Such as "x[i] <= x[i+1] for i = 3". */
  public String name(int trip) {
    return indices(trip).entrySet().stream()
        .map(index -> index.getKey() + " = " + index.getValue())
        .collect(Collectors.joining(", ", text + (loops.isEmpty() ? "" : " for "), ""));
  }
}
