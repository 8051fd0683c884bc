package io.chaoswarm.engine;

import java.util.function.Supplier;

/**
 * What exists twice, in OpenCL and in Java, with the same bits. It runs compiled programs, reduces
 * and copies, and knows no method. Operations happen in order, but may return before they are done;
 * reading waits for them. A failure is a {@link DeviceException}.
 */
public interface Backend extends AutoCloseable {
  /**
   * What callers plan by.
   *
   * @param tile the points that are evaluated together
   * @param tilesAtOnce at most how many tiles it evaluates in the time of one
   * @param single whether its numbers are floats
   * @param onHost whether buffers lie in the host's own arrays, where any layout is quick to write
   * @param sharers the runs that share each launch, which is 1 for a run that goes alone
   * @param setup counts the time that it spends on compiling and allocating
   */
  record Traits(
      int tile, int tilesAtOnce, boolean single, boolean onHost, int sharers, SetupClock setup) {
    public boolean batched() {
      return sharers > 1;
    }
  }

  Traits traits();

  /** A buffer of zeros. */
  Buffer allocate(int rows, int length, boolean tiled);

  void release(Buffer buffer);

  void run(Pass pass);

  void copy(Copy copy);

  /**
   * Makes the best of the first points the leader, if it beats the leader or that has no score. The
   * leader is one row: its position, and then its scores.
   */
  void elect(Points points, int count, Buffer leader);

  /**
   * Writes the mean of all rows of a buffer to another's only row, in the order of {@link Mean}.
   */
  void mean(Buffer rows, Buffer into);

  /** A buffer's first rows, for any thread, until they next change. */
  RowView read(Buffer buffer, int count);

  /**
   * As {@link #read(Buffer, int)}, but without waiting: the rows as they are now arrive with the
   * run's next wait for the device.
   */
  default Supplier<RowView> readLater(Buffer buffer, int count) {
    RowView rows = read(buffer, count);
    return () -> rows;
  }

  /** Copies of some rows; no others leave the device. */
  double[][] read(Buffer buffer, int[] rows);

  /** Replaces a buffer's first rows. The rest of their last tile may become zeros. */
  void write(Buffer buffer, RowSource rows);

  /** Has the device start on what is queued, while the host goes on. */
  default void flush() {}

  /**
   * In a batch, hands the queued operations over if any of them reads, and returns whether it has.
   * The run must then end its turn, and begin the next with {@link #finish}, which will not wait.
   */
  default boolean submit() {
    return false;
  }

  /** Waits until all is done. */
  default void finish() {}

  @Override
  void close();
}
