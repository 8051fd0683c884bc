package io.chaoswarm.engine;

import java.util.List;

/** A {@link Move} with its arguments. */
public final class Launch {
  public final Move move;

  /** The slots that it runs in. */
  public final int count;

  /** One for each of the move's operands. */
  public final List<Buffer> buffers;

  public final double[] numbers;
  public final long[] keys;

  /** Whether it is likely to come again, so that compiling it into the objective would pay. */
  public final boolean recurs;

  public Launch(
      Move move, int count, List<Buffer> buffers, double[] numbers, long[] keys, boolean recurs) {
    this.move = move;
    this.count = count;
    this.buffers = buffers;
    this.numbers = numbers;
    this.keys = keys;
    this.recurs = recurs;
  }
}
