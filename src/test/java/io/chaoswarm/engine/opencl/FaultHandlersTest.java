package io.chaoswarm.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jocl.CL;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** In a JVM of its own, since a driver replaces the handlers only when it is first used. */
@EnabledOnOs(OS.LINUX)
class FaultHandlersTest {
  private static final int SIGSEGV = 11;
  private static final Function SIGACTION = NativeLibrary.getProcess().getFunction("sigaction");

  @TempDir Path folder;

  @Test
  void theJvmKeepsItsHandlers() throws Exception {
    Needs.openCl();
    runMain(Map.of("POCL_KERNEL_CACHE", "0"));
  }

  @Test
  @Tag("intel")
  void theJvmKeepsThemWhereIntelsRuntimeIsToldToInstallItsOwn() throws Exception {
    Map<String, String> environment = new HashMap<>(Needs.intelRuntime());
    environment.put("CL_DISABLE_STACK_TRACE", "0");
    runMain(environment);
  }

  private void runMain(Map<String, String> environment) throws Exception {
    Exec.run(
            folder,
            environment,
            Exec.JAVA,
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            FaultHandlersTest.class.getName())
        .succeeded();
  }

  public static void main(String[] none) {
    List<Long> before = handlers();
    OpenClDevices.find();
    assertEquals(before, handlers());
    assertThrows(ArithmeticException.class, () -> System.out.println(7 / none.length));

    // A kernel may divide by zero, and must not take the process with it.
    Code dividing =
        Code.openCl(
            "double objective(__global const double *x, int n, __global const double *data) {"
                + " return n / (int) data[0]; }",
            0.0);
    Optimizer.of(Problem.minimize(dividing, Bounds.cube(2, 0, 1)))
        .algorithm(Algorithm.pso())
        .device(Device.opencl())
        .stop(Stop.iterations(2))
        .run();
    assertEquals(before, handlers());

    Calls.check(
        "any call",
        () -> {
          SIGACTION.invokeInt(new Object[] {SIGSEGV, new long[32], null});
          return CL.CL_SUCCESS;
        });
    assertEquals(before, handlers());
  }

  /** Of the signals that HotSpot handles on Linux. */
  private static List<Long> handlers() {
    return Stream.of(1, 2, 3, 4, 7, 8, SIGSEGV, 12, 13, 15, 25)
        .map(
            signal -> {
              long[] action = new long[32];
              SIGACTION.invokeInt(new Object[] {signal, null, action});
              return action[0];
            })
        .toList();
  }
}
