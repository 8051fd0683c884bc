package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.DeviceException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The OpenCL devices of a machine.
 *
 * @param faults what went wrong with drivers, whose devices are therefore missing from the list
 * @param whyNone the reason, if the list is empty
 */
public record OpenClDevices(List<OpenClDevice> all, List<String> faults, String whyNone) {
  private static final String ADVICE =
      "; install your GPU's driver, or a runtime for the CPU such as PoCL";

  private static @Nullable OpenClDevices found;

  /** Those of this machine. It looks once, and the first call loads native code. */
  public static synchronized OpenClDevices find() {
    if (found == null) {
      DriverSettings.apply();
      FaultHandlers.save();
      try {
        found = search();
      } finally {
        FaultHandlers.restore();
      }
    }
    return found;
  }

  private static OpenClDevices search() {
    try {
      List<OpenClPlatform> platforms = OpenClPlatform.all();
      return of(platforms, InstalledDrivers.faults(System.getenv(), platforms.isEmpty()));
    } catch (LinkageError e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      return new OpenClDevices(
          List.of(), List.of(), "the OpenCL library cannot be loaded (" + cause + ")" + ADVICE);
    } catch (DeviceException e) {
      return of(List.of(), List.of(String.valueOf(e.getMessage())));
    }
  }

  /** Numbers the devices of some platforms. A platform that fails hides no other. */
  public static OpenClDevices of(
      List<? extends Supplier<List<DeviceInfo>>> platforms, List<String> driverFaults) {
    List<OpenClDevice> devices = new ArrayList<>();
    List<String> faults = new ArrayList<>(driverFaults);
    for (Supplier<List<DeviceInfo>> platform : platforms) {
      try {
        platform.get().forEach(info -> devices.add(new OpenClDevice(devices.size(), info)));
      } catch (DeviceException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    String absence =
        platforms.isEmpty() ? "no OpenCL platform is installed" : "no OpenCL platform has a device";
    return new OpenClDevices(
        List.copyOf(devices),
        List.copyOf(faults),
        faults.isEmpty() ? absence + ADVICE : String.join("; ", faults));
  }
}
