package io.chaoswarm.algorithm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint's values, by name. Each call is given a field's present value and returns the one to
 * assign to it: the same while a run is saved, and the stored one while it is loaded. So one method
 * states both directions, and they cannot drift apart. A field that {@link Strategy#start} sets may
 * still be null when it is loaded, but not when it is saved. Chaoswarm implements this interface.
 *
 * <pre>{@code
 * public void state(State state) {
 *   radius = state.number("radius", radius);
 *   centre = state.numbers("centre", centre);
 * }
 * }</pre>
 */
public interface State {
  /**
   * Whether a value or a part of this name can be loaded; always true while a run is saved. With it
   * a strategy that has gained a field still resumes its earlier checkpoints.
   */
  boolean has(String name);

  /** Saves or loads a number. */
  double number(String name, double value);

  /** Saves or loads an int. */
  int count(String name, int value);

  /** Saves or loads a long. */
  long count(String name, long value);

  /** Saves or loads a boolean. */
  boolean flag(String name, boolean value);

  /** Saves or loads an array of any length. */
  double[] numbers(String name, double @Nullable [] values);

  /** Saves or loads an int array of any length. */
  int[] counts(String name, int @Nullable [] values);

  /** Saves or loads any number of arrays of equal length. */
  double[][] rows(String name, double @Nullable [][] values);

  /** Saves or loads a score. */
  Score score(String name, @Nullable Score value);

  /** Saves or loads a list of scores. A loaded list is mutable. */
  List<Score> scores(String name, @Nullable List<Score> values);

  /** Saves or loads a nested object, whose names have a namespace of their own. */
  void part(String name, Stateful part);
}
