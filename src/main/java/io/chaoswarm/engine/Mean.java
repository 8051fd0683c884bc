package io.chaoswarm.engine;

/**
 * The order in which a mean is summed. Rows whose indices leave the same remainder by the number of
 * {@link #strands} are summed in order, each as {@code fma(row, 1 / count, sum)}, and then those
 * sums are. Every tile's size divides that number, so the first step adds whole stretches of
 * memory, whatever the layout.
 */
public final class Mean {
  public static final int FEWEST_STRANDS = 64;

  private Mean() {}

  /** About the root of the number of rows, so that neither step is long. */
  public static int strands(int rows) {
    return Math.max(FEWEST_STRANDS, Integer.highestOneBit((int) Math.sqrt(rows)));
  }
}
