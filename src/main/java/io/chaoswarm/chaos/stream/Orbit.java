package io.chaoswarm.chaos.stream;

/** One orbit of a map on its attractor, without any guard or scaling. */
public final class Orbit {
  private static final int TRANSIENT = 1000;

  /** The distance of the neighbouring orbit: small enough to be linear, and well above rounding. */
  private static final double GAP = 1e-9;

  private final double[] values;
  private final double exponent;

  private Orbit(double[] values, double exponent) {
    this.values = values;
    this.exponent = exponent;
  }

  /**
   * Follows a second orbit beside it, which is moved back after each step (Benettin et al. 1980).
   */
  public static Orbit of(Dynamics map, int steps) {
    double start = map.start().at(0.4142135623730951);
    double second = map.second() == null ? 0 : map.second().at(0.7320508075688772);
    double[] x = {start, start + GAP};
    double[] y = {second, second};
    double[] values = new double[steps];
    double growth = 0;
    for (int step = -TRANSIENT; step < steps; step++) {
      map.step().apply(x, y, 0, 2);
      double apart = Math.sqrt((x[1] - x[0]) * (x[1] - x[0]) + (y[1] - y[0]) * (y[1] - y[0]));
      // Orbits that have met, or a neighbour that has left the map's domain, start apart again.
      x[1] = x[0] + (apart > 0 ? GAP * (x[1] - x[0]) / apart : -Math.copySign(GAP, x[0]));
      y[1] = y[0] + (apart > 0 ? GAP * (y[1] - y[0]) / apart : 0);
      if (step >= 0) {
        values[step] = x[0];
        growth += Double.isNaN(apart) ? 0 : StrictMath.log(Math.max(apart, Math.ulp(x[0])) / GAP);
      }
    }
    return new Orbit(values, Double.isFinite(x[0]) ? growth / steps : Double.NaN);
  }

  /** Its first variable after each step. The array is not copied. */
  public double[] values() {
    return values;
  }

  /** The largest Lyapunov exponent, which is positive for chaos; NaN if the orbit has diverged. */
  public double exponent() {
    return exponent;
  }
}
