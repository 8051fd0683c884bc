package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.Card;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import io.chaoswarm.support.Log;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** Finds the OpenCL devices of a machine that a request stands for. */
record DeviceSearch(
    OpenClDevices devices, Map<String, String> environment, Measurements measurements) {
  private static final Logger LOG = Log.of(DeviceSearch.class);

  /** Searches this machine. The first call loads native code. */
  static DeviceSearch here() {
    return new DeviceSearch(OpenClDevices.find(), System.getenv(), Measurements.ofUser());
  }

  /**
   * The devices of the best kind that would do, in the order to try them: from the best on, or for
   * a later lane from a later one. There is at least one.
   */
  List<OpenClDevice> candidates(DeviceRequest asked) {
    List<OpenClDevice> usable = usable(asked);
    int kind = usable.stream().mapToInt(DeviceSearch::rank).min().orElseThrow();
    List<OpenClDevice> best = new ArrayList<>(usable);
    best.removeIf(each -> rank(each) != kind);
    best.sort(Comparator.comparingDouble(each -> -trustedRate(each, asked.single())));
    return inTurn(best, asked.lane());
  }

  /** Those that have no flaw and the precision. There is at least one. */
  List<OpenClDevice> usable(DeviceRequest asked) {
    List<OpenClDevice> matching = matching(asked);
    List<OpenClDevice> usable =
        matching.stream().filter(each -> each.refusal(asked.single()).isEmpty()).toList();
    if (usable.isEmpty()) {
      throw new DeviceException(
          withFaults(matching.stream().map(each -> each.refusal(asked.single()))));
    }
    return usable;
  }

  /**
   * A device's measured rate. It is 0, so that the device is tried last, if measuring fails or a
   * run in double precision would get wrong bits.
   */
  private double trustedRate(OpenClDevice device, boolean single) {
    return profile(device)
        .filter(known -> single || known.wrongBits().isEmpty())
        .map(known -> known.rate(single))
        .orElse(0.0);
  }

  /** Empty if the device fails. */
  Optional<Profile> profile(OpenClDevice device) {
    try {
      return Optional.of(measurements.of(device));
    } catch (DeviceException e) {
      LOG.debug("cannot measure {}: {}", device.name, e.getMessage());
      return Optional.empty();
    }
  }

  /**
   * Lists each card once, though two drivers may offer it, and rotates the list by {@code lane} so
   * that processes on one machine start on different cards.
   */
  static List<OpenClDevice> inTurn(List<OpenClDevice> devices, int lane) {
    Set<Long> cards = new HashSet<>();
    List<OpenClDevice> distinct = new ArrayList<>(devices);
    distinct.removeIf(
        each -> each.card.pciAddress() != Card.UNKNOWN && !cards.add(each.card.pciAddress()));
    Collections.rotate(distinct, -lane);
    return distinct;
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

  /** Why GPUs cannot be used, and drivers are missing; empty if the user has named a device. */
  String passedOver(DeviceRequest asked) {
    return asked.index() != DeviceRequest.ANY || asked.address() != null
        ? ""
        : withFaults(
            devices.all().stream()
                .filter(OpenClDevice::isGpu)
                .map(each -> each.refusal(asked.single()))
                .filter(refusal -> !refusal.isEmpty()));
  }

  /** A driver that has failed may be that of the device which the user has in mind. */
  private String withFaults(Stream<String> reasons) {
    return String.join("; ", Stream.concat(reasons, devices.faults().stream()).distinct().toList());
  }
}
