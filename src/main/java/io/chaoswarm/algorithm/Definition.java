package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** A method before any setting is chosen. {@link AlgorithmBuilder} explains its parts. */
record Definition(
    String name,
    AlgorithmSpec.Traits traits,
    List<Setting<?>> settings,
    ToIntBiFunction<Settings, Integer> particles,
    Job.Sizing sizing,
    ToLongBiFunction<Settings, Integer> firstEvaluations,
    ToLongBiFunction<Settings, Integer> evaluations,
    Strategy.Factory factory) {

  /** Compares by identity: two methods with equal parts are still different methods. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  List<String> keys() {
    return settings.stream().map(setting -> setting.key).toList();
  }
}
