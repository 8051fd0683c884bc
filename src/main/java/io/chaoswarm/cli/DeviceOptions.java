package io.chaoswarm.cli;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.support.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

  @Option(
      names = "--precision",
      paramLabel = "KIND",
      description = "double (the default), or single for formulas on OpenCL.")
  @Nullable String precision;

  @Option(
      names = "--work-shape",
      paramLabel = "SHAPE",
      description = "Force how OpenCL shares particles out: cpu, gpu or split.")
  @Nullable String shape;

  private static <T extends Enum<T>> T named(String what, String name, T[] all) {
    List<String> names =
        Arrays.stream(all).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(Names.unknown(what, name, names));
    }
    return all[index];
  }

  Optimizer applyTo(Optimizer optimizer) {
    Device where = Device.named(device);
    Optimizer placed =
        optimizer.device(
            shape == null
                ? where
                : where.inShape(named("work shape", shape, WorkShape.Kind.values())));
    placed =
        precision == null
            ? placed
            : placed.precision(named("precision", precision, Precision.values()));
    return threads == null ? placed : placed.threads(threads);
  }
}
