package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;

/** The device that was asked for is missing or cannot be set up. Nothing has run. */
public final class MissingDevice extends RuntimeException {
  private static final long serialVersionUID = 1;

  MissingDevice(DeviceRequest device, DeviceException cause) {
    super("the device '" + device + "' is not available: " + cause.getMessage(), cause);
  }
}
