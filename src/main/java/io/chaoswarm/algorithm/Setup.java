package io.chaoswarm.algorithm;

import io.chaoswarm.pareto.Truncation;
import java.util.function.Supplier;

/**
 * What a strategy may know of its run, and what it can ask for while it is made. Chaoswarm
 * implements this interface.
 */
public interface Setup extends Job {
  /** The values of the method's settings. */
  Settings settings();

  /** The size of the population. */
  int particles();

  /**
   * Creates {@code count} independent orbits of the method's {@link Setting#map}. Checkpoints save
   * them automatically.
   */
  ChaoticSequences chaos(int count);

  /**
   * Sets up the archive of a method for several objectives. Without this call it holds 100 points,
   * by {@link Truncation#crowding}.
   */
  Archive archive(int capacity, Truncation truncation);

  /**
   * Makes some of the particles the result of a method for several objectives, in place of an
   * archive. They are asked for after {@link Strategy#start} and after each iteration, and those
   * that no other of them dominates are then the run's front.
   */
  void finalSet(Supplier<int[]> particles);

  /**
   * Reserves room on the device for {@code capacity} points, which checkpoints save automatically.
   */
  default StoredPoints storedPoints(int capacity) {
    throw new UnsupportedOperationException("this set-up has no device");
  }
}
