package io.chaoswarm.algorithm;

/**
 * Independent orbits of a chaotic map, with values between 0 and 1. An orbit that falls into a
 * fixed point or a short cycle starts again. Chaoswarm implements this interface.
 */
public interface ChaoticSequences {
  /** Steps all of them, and returns their values in a new array. */
  double[] next();

  /** Steps one of them. */
  double next(int sequence);

  /** The present second variable of a map that has two, such as Arnold's, without scaling. */
  double second(int sequence);

  /** Rows of which each is {@link #next()}, but made on all threads. */
  Rows rows();
}
