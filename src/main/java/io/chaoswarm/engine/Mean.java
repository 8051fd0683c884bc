package io.chaoswarm.engine;

/**
 * The order in which a mean is summed. Rows whose indices leave the same remainder by {@link
 * #STRANDS} are summed in order, each as {@code fma(row, 1 / count, sum)}, and then those sums are.
 * Every tile's size divides that number, so the first step adds whole stretches of memory, whatever
 * the layout.
 */
public final class Mean {
  public static final int STRANDS = 64;

  private Mean() {}
}
