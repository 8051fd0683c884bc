package io.chaoswarm.cli;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where to compute. */
final class DeviceOptions {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description = "auto (the default), java, opencl, opencl:N or gpu.")
  String device = "auto";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads of the Java back end; the default is one a core.")
  @Nullable Integer threads;

  @Option(names = "--precision", paramLabel = "KIND", description = "double (the default).")
  String precision = "double";

  Optimizer applyTo(Optimizer optimizer) {
    if (!precision.equals("double")) {
      throw new IllegalArgumentException("the precision must be 'double', not '" + precision + "'");
    }
    Optimizer placed = optimizer.device(Device.named(device));
    return threads == null ? placed : placed.threads(threads);
  }
}
