package io.chaoswarm.chaos.stream;

import org.jspecify.annotations.Nullable;

/**
 * A map's equations, and where its orbits start.
 *
 * @param attractor the range of x that is scaled to [0, 1]
 * @param second where y starts, or null if the map has no use for it
 * @param dropped the steps that take a fresh orbit to the attractor
 * @param trap a fixed point to keep away from, besides 0 and 1, after scaling
 */
public record Dynamics(
    Step step, Range attractor, Range start, @Nullable Range second, int dropped, double trap) {
  /** One step of many orbits. Each map has a loop of its own, so that the JIT vectorises it. */
  @FunctionalInterface
  public interface Step {
    void apply(double[] x, double[] y, int from, int to);
  }

  /** The numbers from one to another. */
  public record Range(double low, double high) {
    double at(double share) {
      return low + (high - low) * share;
    }
  }

  public static Dynamics onUnitInterval(Step step) {
    return on(0, 1, step);
  }

  /** A map whose orbits start anywhere in its range but the outermost hundredths. */
  static Dynamics on(double low, double high, Step step) {
    Range attractor = new Range(low, high);
    return new Dynamics(
        step, attractor, new Range(attractor.at(0.01), attractor.at(0.99)), null, 0, 0);
  }

  public Dynamics withSecondVariable(double low, double high) {
    return new Dynamics(step, attractor, start, new Range(low, high), dropped, trap);
  }

  Dynamics startingIn(double low, double high, int droppedSteps) {
    return new Dynamics(step, attractor, new Range(low, high), second, droppedSteps, trap);
  }

  /** With another attractor. A map of one variable then starts near a point that lies on it. */
  Dynamics scaledFrom(double low, double high, double onIt) {
    Range near = new Range(onIt - 1e-3 * (onIt - low), onIt + 1e-3 * (high - onIt));
    return second == null
        ? new Dynamics(step, new Range(low, high), near, null, 100, trap)
        : new Dynamics(step, new Range(low, high), start, second, dropped, trap);
  }

  Dynamics avoiding(double fixedPoint) {
    return new Dynamics(step, attractor, start, second, dropped, fixedPoint);
  }
}
