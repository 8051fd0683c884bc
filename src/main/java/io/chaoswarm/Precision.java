package io.chaoswarm;

import java.util.Locale;

/** The width of the numbers that a search computes with. */
public enum Precision {
  /** The default. A seed gives the same bits on every device. */
  DOUBLE,
  /**
   * About 7 digits, for GPUs that are slow in double precision or lack it. It takes OpenCL and an
   * objective of formulas, and a seed repeats only on one device. Listeners and stop rules see the
   * search's own values; those of the result are evaluated again in double precision.
   */
  SINGLE;

  /** The name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
