package io.chaoswarm.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * What some tests need of the machine. Without it they are skipped aloud, or fail under -DnoSkips.
 */
public final class Needs {
  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  private Needs() {}

  public static OpenClDevice openCl() {
    OpenClDevices devices = OpenClDevices.find();
    Optional<OpenClDevice> usable =
        devices.all().stream().filter(each -> each.refusal(false).isEmpty()).findFirst();
    require(usable.isPresent(), "the OpenCL tests, since " + devices.whyNone());
    return usable.get();
  }

  /**
   * A file of the reference material that lies beside the project. A clone does not have that
   * folder, so its absence is a skip even under -DnoSkips. A file that it lacks is a failure.
   */
  public static Path shared(String name) {
    return shared(Path.of("..", "shared").toAbsolutePath().normalize(), name);
  }

  static Path shared(Path folder, String name) {
    skipUnless(
        Files.isDirectory(folder),
        "the tests against reference values, since " + folder + " is absent");
    Path file = folder.resolve(name);
    assertTrue(Files.exists(file), () -> folder + " lacks " + name);
    return file;
  }

  /** The environment in which OpenCL is Intel's CPU runtime alone; see .ci/intel. */
  public static Map<String, String> intelRuntime() {
    String prefix = System.getProperty("intelRuntime", "");
    require(!prefix.isEmpty(), "the tests on Intel's runtime, which .ci/intel runs");
    return Map.of(
        "OCL_ICD_VENDORS", prefix + "/etc/OpenCL/vendors", "LD_LIBRARY_PATH", prefix + "/lib");
  }

  public static Path oclgrind() {
    Optional<Path> library =
        Stream.of(
                "/usr/lib/oclgrind",
                "/usr/lib",
                "/usr/local/lib",
                "/usr/lib/x86_64-linux-gnu",
                "/usr/lib/aarch64-linux-gnu")
            .map(folder -> Path.of(folder, "liboclgrind-rt-icd.so"))
            .filter(Files::exists)
            .findFirst();
    require(library.isPresent(), "the Oclgrind tests, since Oclgrind is not installed");
    return library.get();
  }

  public static void program(String name) {
    require(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "the tests that run " + name + ", since it is not on the PATH");
  }

  public static void require(boolean present, String skipped) {
    if (!present && Boolean.getBoolean("noSkips")) {
      fail("may not skip " + skipped);
    }
    skipUnless(present, skipped);
  }

  private static void skipUnless(boolean present, String skipped) {
    if (!present && REPORTED.add(skipped)) {
      System.err.println("SKIPPED: " + skipped);
    }
    Assumptions.assumeTrue(present, skipped);
  }
}
