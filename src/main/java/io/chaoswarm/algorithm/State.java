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

  /** One number. */
  double number(String name, double value);

  /** A whole number. */
  int count(String name, int value);

  /** A large whole number. */
  long count(String name, long value);

  /** A switch. */
  boolean flag(String name, boolean value);

  /** An array of any length. */
  double[] numbers(String name, double @Nullable [] values);

  /** Whole numbers, of any length. */
  int[] counts(String name, int @Nullable [] values);

  /** Any number of arrays that are all equally long. */
  double[][] rows(String name, double @Nullable [][] values);

  /** One score. */
  Score score(String name, @Nullable Score value);

  /** Any number of scores. A loaded list may be changed. */
  List<Score> scores(String name, @Nullable List<Score> values);

  /** An object with a state of its own, whose names need only differ from each other. */
  void part(String name, Stateful part);
}
