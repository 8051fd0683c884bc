package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.InstalledDrivers;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The devices that {@code auto} may choose from. It is kept in the cache, so that a run for which
 * Java is fastest need not load OpenCL to learn that.
 *
 * @param remarks why there are no others, or empty
 */
record Survey(List<Profile> devices, String remarks) {
  /** What the cache has of this machine as it is now, or else a new one. */
  static Survey of(DeviceRequest asked, Supplier<DeviceSearch> search, Measurements measurements) {
    // The key expires daily, to catch changes that the drivers' fingerprint misses. On Windows and
    // macOS it misses all of them.
    String key =
        "survey "
            + TimeUnit.MILLISECONDS.toDays(System.currentTimeMillis())
            + " "
            + asked.address()
            + " "
            + InstalledDrivers.here().fingerprint();
    String stored = OpenClDevices.loaded() ? null : measurements.get(key);
    if (stored != null) {
      String[] lines = stored.split("\n", -1);
      List<Profile> devices = new ArrayList<>();
      for (int k = 1; k < lines.length; k++) {
        devices.add(Profile.parse(lines[k]));
      }
      return new Survey(devices, lines[0]);
    }
    DeviceSearch found = search.get();
    Set<String> failures = new LinkedHashSet<>();
    Survey survey = of(asked, found, failures);
    // A driver or a card that fails may well work the next time.
    if (failures.isEmpty() && found.devices().faults().isEmpty()) {
      measurements.put(
          key,
          Stream.concat(
                  Stream.of(survey.remarks.replace('\n', ' ')),
                  survey.devices.stream().map(Profile::line))
              .collect(Collectors.joining("\n")));
    }
    return survey;
  }

  private static Survey of(DeviceRequest asked, DeviceSearch search, Set<String> failures) {
    List<OpenClDevice> usable;
    try {
      usable = search.usable(asked);
    } catch (DeviceException e) {
      return new Survey(List.of(), String.valueOf(e.getMessage()));
    }
    List<Profile> trusted = new ArrayList<>();
    Set<String> remarks = new LinkedHashSet<>(List.of(search.passedOver(asked)));
    for (OpenClDevice device : usable) {
      try {
        Profile profile = search.measurements().of(device);
        search.measurements().warnOf(profile);
        remarks.add(profile.distrust());
        if (profile.wrongBits().isEmpty()) {
          trusted.add(profile);
        }
      } catch (DeviceException e) {
        failures.add(device.name + " fails, since " + e.getMessage());
      }
    }
    remarks.addAll(failures);
    remarks.remove("");
    return new Survey(trusted, String.join("; ", remarks));
  }
}
