package io.chaoswarm.engine;

import java.util.function.IntFunction;

/**
 * The operations that exist twice, in OpenCL and in Java, with the same bits. They may return
 * before they are done; reading waits for them. A failure is a {@link DeviceException}.
 */
public interface Backend extends AutoCloseable {
  /** In a list of sources, the mark of a point that stays as it is. */
  int UNCHANGED = -1;

  void advance(Pass pass);

  /** Scores a group's points from the start of a tile to before an end, and perhaps a few more. */
  void evaluate(Group group, int first, int end);

  /** The points that are evaluated together. */
  int tile();

  /** At most how many tiles it evaluates in the time of one. */
  int tilesAtOnce();

  /** Waits until all is done. */
  default void finish() {}

  /** Finds each particle's best neighbour, whom a move with a local topology follows. */
  void pickNeighbours(int reach);

  /** Makes the best of the first points the leader, if it beats the leader or there is none. */
  void electLeader(Field scores, Field positions, int count);

  /** The leader's scores, followed by its position. */
  double[] readLeader();

  /** Fresh copies of a whole field by point, for any thread, until the next operation. */
  IntFunction<double[]> read(Field field);

  /** The rows of some points; no others leave the device. */
  double[][] read(Field field, int[] points);

  double[] read(Field field, Cells cells);

  /** Replaces a field of the first points. */
  void write(Field field, Rows rows);

  void write(Field field, Cells cells);

  /** Writes positions and evaluates the first of them, which a device may do as they arrive. */
  default void writeAndEvaluate(Group group, Rows positions, int count) {
    write(group.position(), positions);
    evaluate(group, 0, count);
  }

  /** Gives point i of a field the row {@code sources[i]} of another, unless {@link #UNCHANGED}. */
  void copy(Field from, Field to, int[] sources);

  /** Makes each particle's guide from its exemplars' best positions, after drawing some anew. */
  void teach(Lessons lessons, long draw);

  /** It is there only if it was demanded. */
  Roster roster();

  @Override
  void close();
}
