package io.chaoswarm.cli;

import io.chaoswarm.Device;
import io.chaoswarm.Precision;
import io.chaoswarm.engine.java.Vectors;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chaoswarm devices}. */
@Command(
    name = "devices",
    description = "List the OpenCL devices, or say why there are none.",
    footer = {"", "Example:", "  chaoswarm devices --check"})
final class DevicesCommand implements Subcommand {
  private static final String INDENT = " ".repeat(10);

  @Option(names = "--check", description = "Test each device against Java, and measure its speed.")
  boolean check;

  private boolean failed;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    OpenClDevices devices = OpenClDevices.find();
    for (OpenClDevice device : devices.all()) {
      describe(device, out);
      if (check && device.flaw.isEmpty()) {
        check(device, out);
      }
    }
    if (devices.all().isEmpty()) {
      out.println("opencl    none: " + devices.whyNone());
    } else {
      devices.faults().forEach(fault -> out.println("opencl    missing: " + fault));
    }
    out.println(
        "java      Java "
            + Runtime.version().feature()
            + ", "
            + Numbers.counted(Runtime.getRuntime().availableProcessors(), "core")
            + ", a heap of "
            + Numbers.bytes((double) Runtime.getRuntime().maxMemory()));
    out.println(
        INDENT
            + (Vectors.available() == Vectors.NEVER
                ? "no Vector API; start java with --add-modules jdk.incubator.vector for it"
                : "Vector API"));
    if (check) {
      speed(Device.java(), Precision.DOUBLE, out);
    }
    return failed
        ? Main.fail(err, "a device failed its check; do not trust its results", ExitCode.FAILED)
        : ExitCode.DONE;
  }

  private static void describe(OpenClDevice device, PrintWriter out) {
    out.println("opencl:" + device.index + "  " + device.name);
    if (!device.flaw.isEmpty()) {
      out.println(INDENT + device.driver + "; it " + device.flaw + ", so it cannot be used");
      return;
    }
    out.println(
        INDENT
            + String.join(
                ", ",
                device.kind(),
                Numbers.counted(device.computeUnits, "compute unit"),
                Numbers.bytes((double) device.memory),
                doubles(device)));
    out.println(INDENT + device.driver);
  }

  private static String doubles(OpenClDevice device) {
    if (!device.hasDouble) {
      return "no double precision, so it needs --precision single";
    }
    return device.slowInDouble
        ? "far slower in double precision, so try --precision single"
        : "double precision";
  }

  private void check(OpenClDevice device, PrintWriter out) {
    new DeviceCheck(device)
        .test(
            finding -> {
              boolean passed = finding.trouble().isEmpty();
              failed |= !passed;
              out.println(
                  INDENT
                      + (passed
                          ? "ok      " + finding.test()
                          : "FAILED  " + finding.test() + ": " + finding.trouble()));
            });
    for (Precision precision :
        device.hasDouble ? List.of(Precision.values()) : List.of(Precision.SINGLE)) {
      speed(Device.opencl(device.index), precision, out);
    }
  }

  private static void speed(Device device, Precision precision, PrintWriter out) {
    double rate = DeviceCheck.throughput(device, precision);
    out.println(
        INDENT
            + "speed   "
            + (Double.isNaN(rate)
                ? "unknown"
                : Numbers.grouped(Math.round(rate)) + " evaluations a second")
            + " in "
            + precision
            + " precision, for pso on Rastrigin at 4096 x 1000");
  }
}
