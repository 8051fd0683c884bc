package io.chaoswarm.engine;

import java.util.function.IntFunction;

/**
 * The operations that exist twice, in OpenCL and in Java, with the same bits. They may return
 * before they are done; reading waits for them. A failure is a {@link DeviceException}.
 */
public interface Backend extends AutoCloseable {
  /** Puts every particle at rest at a random point, with no score, and forgets the leader. */
  void scatter(long draw);

  void advance(Pass pass);

  /** Finds each particle's best neighbour, whom a move with a local topology follows. */
  void pickNeighbours(int reach);

  /** Makes the best personal best the leader, if it beats the leader or there is none. */
  void electLeader();

  /** The leader's scores, followed by its position. */
  double[] readLeader();

  /** Fresh copies of a field by particle, for any thread, until the next operation. */
  IntFunction<double[]> read(Field field);

  /** Replaces a field of the first {@code count} particles. */
  void write(Field field, int count, IntFunction<double[]> rows);

  @Override
  void close();
}
