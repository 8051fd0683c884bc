package io.chaoswarm;

import io.chaoswarm.run.ChosenDevice;

/** Where a run goes, and why there. */
public final class DeviceChoice {
  final ChosenDevice chosen;

  DeviceChoice(ChosenDevice chosen) {
    this.chosen = chosen;
  }

  /** {@code "opencl"} or {@code "java"}. */
  public String backend() {
    return chosen.backend();
  }

  /** The device's own name. */
  public String name() {
    return chosen.name();
  }

  /** Why it was chosen, in words for people. */
  public String reason() {
    return chosen.reason();
  }

  @Override
  public String toString() {
    return backend() + ": " + name() + " (" + reason() + ")";
  }
}
