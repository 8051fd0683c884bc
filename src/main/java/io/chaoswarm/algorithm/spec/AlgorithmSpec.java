package io.chaoswarm.algorithm.spec;

import io.chaoswarm.formula.rule.RuleFile;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm with its settings, as runs, studies and commands see it.
 *
 * @param chosen the settings that the user chose, as text that reads back
 * @param conflict why those do not go together, or null
 */
public record AlgorithmSpec(
    Traits traits,
    Origin origin,
    Sizes sizes,
    Supplier<List<SettingHelp>> help,
    Map<String, String> chosen,
    @Nullable String conflict) {
  public static final String MAP_KEY = "map";

  /** Where its code comes from. */
  public enum Origin {
    BUILT_IN,
    /** A provider on the class path, so that its name alone finds it. */
    PROVIDED,
    /** A rule, or the caller's own Java. */
    GIVEN
  }

  /**
   * What holds whatever the settings are.
   *
   * @param exchanges about how often in an iteration numbers pass between the host and the device
   * @param logs the names of the values that it can record
   * @param file its rule, if it is nothing more
   */
  public record Traits(
      String summary,
      String version,
      boolean severalObjectives,
      boolean personalBests,
      int exchanges,
      List<String> logs,
      @Nullable RuleFile file) {}

  /** The usual particles by the dimension, and the evaluations by the particles. */
  public record Sizes(
      IntUnaryOperator particles,
      IntToLongFunction firstEvaluations,
      IntToLongFunction evaluations) {}

  /** A setting as {@code chaoswarm list} shows it. */
  public record SettingHelp(String key, String standard, String meaning, String details) {}

  /** Refuses a chosen value that would silently do nothing. */
  public AlgorithmSpec checked() {
    if (conflict != null) {
      throw new IllegalArgumentException(conflict);
    }
    return this;
  }
}
