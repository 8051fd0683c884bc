package io.chaoswarm.engine.opencl;

import com.sun.jna.Platform;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.StandardOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static long searchNanos;

  /** Those of this machine. It looks once, and the first call loads native code. */
  public static synchronized OpenClDevices find() {
    if (found == null) {
      long start = System.nanoTime();
      try (NativeFolder folder = NativeFolder.inFirstOf(NativeFolder.places())) {
        NativeLibraries.loadJna(folder);
        found = search(folder, InstalledDrivers.here());
      } catch (DeviceException e) {
        found = of(List.of(), List.of(String.valueOf(e.getMessage())));
      }
      searchNanos = System.nanoTime() - start;
    }
    return found;
  }

  /** What a new process spends before it can use a device: finding it, and making its context. */
  public static synchronized long startNanos(OpenClDevice device) {
    long start = System.nanoTime();
    Programs.join(device).leave();
    return searchNanos + System.nanoTime() - start;
  }

  /** Whether {@link #find} has been called, so that a further call takes no time. */
  public static synchronized boolean loaded() {
    return found != null;
  }

  private static OpenClDevices search(NativeFolder folder, InstalledDrivers drivers) {
    StandardOutput.divertNativeCode();
    DriverSettings.apply();
    FaultHandlers.save();
    try {
      NativeLibraries.loadOpenCl(folder);
      if (!Platform.isLinux()) {
        return of(OpenClPlatform.all(), List.of());
      }
      List<OpenClPlatform> platforms = platforms(folder, drivers);
      OpenClDevices listed = of(platforms, List.of());
      boolean anyGpu = listed.all.stream().anyMatch(OpenClDevice::isGpu);
      List<String> faults = drivers.faults(!platforms.isEmpty(), anyGpu);
      return faults.isEmpty() ? listed : of(platforms, faults);
    } finally {
      FaultHandlers.restore();
    }
  }

  private static List<OpenClPlatform> platforms(NativeFolder folder, InstalledDrivers drivers) {
    Optional<String> unlisted = drivers.unlisted();
    if (unlisted.isEmpty()) {
      return OpenClPlatform.all();
    }
    try {
      drivers.list(unlisted.get(), folder.path);
    } catch (IOException e) {
      throw new DeviceException(
          "cannot list NVIDIA's driver in " + folder.path + ": " + Failures.describe(e));
    }
    // Some loaders join the folder and a file's name without a slash.
    return DriverSettings.with(InstalledDrivers.VENDORS, folder.path + "/", OpenClPlatform::all);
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
