package io.chaoswarm;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the OpenCL device that a user's wish stands for. */
final class DeviceSearch {
  private DeviceSearch() {}

  static OpenClDevice find(Device asked) {
    List<OpenClDevice> candidates = candidates(asked);
    return candidates.get(asked.terms.lane() % candidates.size());
  }

  /**
   * The GPUs that would do, or else the other devices, the largest first. There is at least one.
   */
  static List<OpenClDevice> candidates(Device asked) {
    return candidates(asked, OpenClDevices.find());
  }

  static List<OpenClDevice> candidates(Device asked, OpenClDevices devices) {
    List<OpenClDevice> all = devices.all();
    if (all.isEmpty()) {
      throw new DeviceException(devices.whyNone());
    }
    List<OpenClDevice> matching =
        all.stream()
            .filter(each -> asked.index == Device.ANY || each.index == asked.index)
            .filter(each -> asked.kind != Device.Kind.GPU || each.isGpu())
            .toList();
    if (matching.isEmpty()) {
      throw new DeviceException(
          "OpenCL has only "
              + all.stream()
                  .map(each -> "opencl:" + each.index + ", the " + each.kind() + " " + each.name)
                  .collect(Collectors.joining("; ")));
    }
    List<OpenClDevice> usable =
        matching.stream()
            .filter(each -> each.refusal(asked.terms.single()).isEmpty())
            .sorted(
                Comparator.comparing(OpenClDevice::isGpu)
                    .thenComparing(each -> each.computeUnits)
                    .reversed())
            .toList();
    if (usable.isEmpty()) {
      throw new DeviceException(matching.get(0).refusal(asked.terms.single()));
    }
    return usable.stream().filter(each -> each.isGpu() == usable.get(0).isGpu()).toList();
  }
}
