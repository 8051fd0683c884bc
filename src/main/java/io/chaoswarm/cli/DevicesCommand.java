package io.chaoswarm.cli;

import io.chaoswarm.engine.java.Vectors;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

/** {@code chaoswarm devices}. */
@Command(name = "devices", description = "List the OpenCL devices, or say why there are none.")
final class DevicesCommand implements Subcommand {
  @Override
  public int run(PrintWriter out, PrintWriter err) {
    OpenClDevices devices = OpenClDevices.find();
    for (OpenClDevice device : devices.all()) {
      out.println("opencl:" + device.index + "  " + device.name);
      out.println(
          "          "
              + String.join(
                  ", ",
                  device.kind(),
                  Numbers.counted(device.computeUnits, "compute unit"),
                  Numbers.bytes((double) device.memory),
                  device.hasDouble
                      ? "double precision"
                      : "no double precision, so it cannot be used"));
      out.println("          " + device.driver);
    }
    if (devices.all().isEmpty()) {
      out.println("opencl    none: " + devices.whyNone());
    }
    out.println(
        "java      Java "
            + Runtime.version().feature()
            + ", "
            + Numbers.counted(Runtime.getRuntime().availableProcessors(), "core")
            + ", a heap of "
            + Numbers.bytes((double) Runtime.getRuntime().maxMemory()));
    out.println(
        "          "
            + (Vectors.available() == Vectors.NEVER
                ? "no Vector API; start java with --add-modules jdk.incubator.vector for it"
                : "Vector API"));
    return ExitCode.DONE;
  }
}
