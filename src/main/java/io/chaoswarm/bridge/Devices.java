package io.chaoswarm.bridge;

import io.chaoswarm.Device;
import io.chaoswarm.run.DeviceRequest;
import io.chaoswarm.support.Facades;

/** Refines a {@link Device} as its {@link DeviceRequest} allows. */
public final class Devices {
  private Devices() {}

  public static DeviceRequest requestOf(Device device) {
    return Facades.unwrap(device, DeviceRequest.class);
  }

  /** See {@link DeviceRequest#inLane}. */
  public static Device inLane(Device device, int number, boolean sharingCores) {
    return Facades.wrap(requestOf(device).inLane(number, sharingCores), Device.class);
  }

  /** See {@link DeviceRequest#atGpuAddress}. */
  public static Device atGpuAddress(Device device, String card) {
    return Facades.wrap(requestOf(device).atGpuAddress(card), Device.class);
  }

  /** See {@link DeviceRequest#inShape}. */
  public static Device inShape(Device device, String name) {
    return Facades.wrap(requestOf(device).inShape(name), Device.class);
  }
}
