package io.chaoswarm.engine;

import io.chaoswarm.support.Numbers;

/** A device is missing, is too small or has failed. */
public class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DeviceException(String message) {
    super(message);
  }

  /** The device's compiler refused the program. */
  public static final class BuildFailed extends DeviceException {
    private static final long serialVersionUID = 1;

    public BuildFailed(String message) {
      super(message);
    }
  }

  /** The swarm is larger than the device's memory. */
  public static final class DoesNotFit extends DeviceException {
    private static final long serialVersionUID = 1;

    /** The text {@code limit} completes the message "a swarm of ... needs 3 GiB, but". */
    public DoesNotFit(int particles, int dimension, double bytes, String limit) {
      super(
          "a swarm of "
              + Numbers.counted(particles, "particle")
              + " x "
              + Numbers.counted(dimension, "variable")
              + " needs "
              + Numbers.bytes(bytes)
              + ", but "
              + limit);
    }
  }
}
