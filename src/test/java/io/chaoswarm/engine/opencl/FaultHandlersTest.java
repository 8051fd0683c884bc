package io.chaoswarm.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a JVM of its own, since a driver replaces the handlers only when it is first used. */
class FaultHandlersTest {
  private static final int SEGMENTATION_FAULT = 11;

  @Test
  @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
  void theJvmKeepsItsHandlerThroughAKernelBuild(@TempDir Path folder) throws Exception {
    Needs.openCl();
    List<String> handlers =
        Exec.run(
                folder,
                Map.of("CHAOSWARM_CACHE", "off", "POCL_KERNEL_CACHE", "0"),
                Exec.JAVA,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                FaultHandlersTest.class.getName())
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals(List.of(handlers.get(0), handlers.get(0)), handlers);
  }

  public static void main(String[] arguments) {
    printHandler();
    Optimizer.of(Benchmark.named("sphere").problem())
        .algorithm(Algorithm.named("acpso"))
        .device(Device.opencl())
        .stop(Stop.iterations(2))
        .run();
    printHandler();
  }

  private static void printHandler() {
    long[] action = new long[32];
    com.sun.jna.NativeLibrary.getProcess()
        .getFunction("sigaction")
        .invokeInt(new Object[] {SEGMENTATION_FAULT, null, action});
    System.out.println(action[0]);
  }
}
