package io.chaoswarm;

import io.chaoswarm.run.MissingDevice;
import io.chaoswarm.support.Facades;

/** The device that was asked for is missing or cannot be set up. Nothing has run. */
public final class DeviceUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  static {
    Facades.register(
        MissingDevice.class, DeviceUnavailableException.class, DeviceUnavailableException::new);
  }

  DeviceUnavailableException(MissingDevice missing) {
    super(missing.getMessage(), missing.getCause());
  }
}
