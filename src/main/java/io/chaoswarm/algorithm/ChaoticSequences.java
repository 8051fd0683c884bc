package io.chaoswarm.algorithm;

/**
 * Independent orbits of a chaotic map, with values between 0 and 1. An orbit that falls into a
 * fixed point or a short cycle starts again. Chaoswarm implements this interface.
 */
public interface ChaoticSequences {
  /** Advances every orbit by one step, and returns their values in a new array. */
  double[] next();

  /** Advances one orbit by one step, and returns its value. */
  double next(int sequence);

  /** The present second variable of a map that has two, such as Arnold's, without scaling. */
  double second(int sequence);

  /** Rows that each hold the result of one {@link #next()}, computed in parallel. */
  Rows rows();
}
