package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.Card;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the OpenCL devices of a machine that a request stands for. */
record DeviceSearch(OpenClDevices devices, Map<String, String> environment) {
  /** Searches this machine. The first call loads native code. */
  static DeviceSearch here() {
    return new DeviceSearch(OpenClDevices.find(), System.getenv());
  }

  /**
   * The devices of the best kind that would do, in the order to try them: from the best on, or for
   * a later lane from a later one. There is at least one.
   */
  List<OpenClDevice> candidates(DeviceRequest asked) {
    boolean single = asked.single();
    List<OpenClDevice> matching = matching(asked);
    List<OpenClDevice> usable =
        matching.stream()
            .filter(each -> each.refusal(single).isEmpty())
            .sorted(
                Comparator.comparingInt(DeviceSearch::rank)
                    .thenComparing(each -> !single && each.slowInDouble)
                    .thenComparingInt(each -> -each.computeUnits))
            .toList();
    if (usable.isEmpty()) {
      throw new DeviceException(withFaults(matching.stream().map(each -> each.refusal(single))));
    }
    List<OpenClDevice> best = new ArrayList<>();
    Set<Long> cards = new HashSet<>();
    for (OpenClDevice each : usable) {
      // Two drivers may offer one card.
      long card = each.card.pciAddress();
      if (rank(each) == rank(usable.get(0)) && (card == Card.UNKNOWN || cards.add(card))) {
        best.add(each);
      }
    }
    Collections.rotate(best, -asked.lane());
    return best;
  }

  /** Accelerators come last: most are FPGAs, or emulators of them. */
  private static int rank(OpenClDevice device) {
    return device.isDiscreteGpu() ? 0 : device.isGpu() ? 1 : device.isCpu() ? 2 : 3;
  }

  private List<OpenClDevice> matching(DeviceRequest asked) {
    List<OpenClDevice> all = devices.all();
    GpuAddress address = asked.address();
    if (all.isEmpty()) {
      throw new DeviceException(devices.whyNone());
    } else if (address != null) {
      try {
        return List.of(address.among(all, environment));
      } catch (DeviceException e) {
        throw new DeviceException(withFaults(Stream.of(String.valueOf(e.getMessage()))));
      }
    }
    List<OpenClDevice> matching =
        all.stream()
            .filter(each -> asked.index() == DeviceRequest.ANY || each.index == asked.index())
            .filter(each -> asked.kind() != DeviceRequest.Kind.GPU || each.isGpu())
            .toList();
    if (matching.isEmpty()) {
      throw new DeviceException(
          "OpenCL has only " + withFaults(all.stream().map(DeviceSearch::describe)));
    }
    return matching;
  }

  private static String describe(OpenClDevice device) {
    return "opencl:"
        + device.index
        + ", the "
        + device.kind()
        + " "
        + device.name
        + (device.flaw.isEmpty() ? "" : ", which " + device.flaw);
  }

  /** Why a device of a better kind than the chosen one was not taken, or empty if there is none. */
  String passedOver(DeviceRequest asked, OpenClDevice chosen) {
    if (asked.index() != DeviceRequest.ANY || asked.address() != null || chosen.isDiscreteGpu()) {
      return "";
    }
    return withFaults(
        devices.all().stream()
            .filter(each -> rank(each) < rank(chosen))
            .map(each -> each.refusal(asked.single())));
  }

  /** A driver that has failed may be that of the device which the user has in mind. */
  private String withFaults(Stream<String> reasons) {
    return String.join("; ", Stream.concat(reasons, devices.faults().stream()).distinct().toList());
  }
}
