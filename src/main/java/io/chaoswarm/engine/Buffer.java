package io.chaoswarm.engine;

/** Rows of numbers on a back end, which alone knows where they lie. */
public abstract class Buffer {
  public final int rows;
  public final int length;

  /**
   * Whether the rows of a tile are interleaved, so that a vector holds one number of each. Only
   * such rows can be evaluated. Otherwise each lies in one piece, and is quick to read on its own.
   */
  public final boolean tiled;

  protected Buffer(int rows, int length, boolean tiled) {
    this.rows = rows;
    this.length = length;
    this.tiled = tiled;
  }
}
