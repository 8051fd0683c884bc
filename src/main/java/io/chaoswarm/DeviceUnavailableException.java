package io.chaoswarm;

import io.chaoswarm.engine.DeviceException;

/** The device that was asked for is missing or cannot be set up. Nothing has run. */
public final class DeviceUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DeviceUnavailableException(Device device, DeviceException cause) {
    super("the device '" + device + "' is not available: " + cause.getMessage(), cause);
  }
}
