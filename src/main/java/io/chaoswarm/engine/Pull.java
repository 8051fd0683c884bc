package io.chaoswarm.engine;

/**
 * One move: {@code v = inertia v + cognitive r1 (p - x) + social r2 (g - x)}, then {@code x += v}.
 *
 * @param speedLimit the largest velocity, as a share of the box's width
 */
public record Pull(
    double inertia,
    double cognitive,
    double social,
    double speedLimit,
    Wall wall,
    Topology topology)
    implements Move {
  /** A move towards the leader that stops at the walls. */
  public static Pull clamped(double inertia, double cognitive, double social, double speedLimit) {
    return new Pull(inertia, cognitive, social, speedLimit, Wall.CLAMP, Topology.GLOBAL);
  }

  public Pull withInertia(double weight) {
    return new Pull(weight, cognitive, social, speedLimit, wall, topology);
  }

  /**
   * The largest velocity in a range. It stays a few roundings short of the width, so that a
   * reflected coordinate is inside.
   */
  public double speedLimit(double lower, double upper) {
    double width = upper - lower;
    return Math.max(
        0, Math.min(speedLimit * width, width - 0x1p-50 * (Math.abs(lower) + Math.abs(upper))));
  }
}
