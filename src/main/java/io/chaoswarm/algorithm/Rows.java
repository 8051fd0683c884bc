package io.chaoswarm.algorithm;

/** Points that the host makes for {@link Rule#withRows}, one at a time, so that few are held. */
@FunctionalInterface
public interface Rows {
  /**
   * A number for each coordinate. Rows are asked for once each, in rising order, on the strategy's
   * thread. The array is copied at once, so the next call may use it again.
   */
  double[] row(int index);
}
