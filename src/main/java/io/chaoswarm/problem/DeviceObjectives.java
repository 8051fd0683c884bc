package io.chaoswarm.problem;

/** A {@link DeviceObjective} with several objectives. */
public abstract class DeviceObjectives extends DeviceObjective {
  /** For subclasses. */
  protected DeviceObjectives() {}

  /** The number of objectives. */
  public abstract int objectives();

  /** The value of an objective, counted from 0. */
  public abstract double value(int index, double[] x);

  /** The first objective's value. */
  @Override
  public final double value(double[] x) {
    return value(0, x);
  }
}
