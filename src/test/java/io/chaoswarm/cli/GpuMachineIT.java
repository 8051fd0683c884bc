package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jocl.CL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole processes on machines as GPU nodes are set up. PoCL stands in for the card's driver. */
@Tag("long")
class GpuMachineIT {
  private static final String RUN =
      "run rastrigin --dim 300 --particles 1000 --algorithm pso --iterations 20 --seed 1 --json";
  private static final Path VENDORS = Path.of("/etc/OpenCL/vendors");

  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void needPoclOnLinux() {
    Needs.openCl();
    Needs.require(
        Files.exists(VENDORS.resolve("pocl.icd")) && System.getProperty("os.arch").equals("amd64"),
        "the tests with a stand-in driver, which need PoCL on Linux for x86-64");
  }

  private Exec launch(String arguments) throws Exception {
    return Exec.run(folder, environment, "sh", "-c", "exec \"$0\" " + arguments, Exec.LAUNCHER);
  }

  private Path subfolder(String variable) throws IOException {
    Path made = Files.createDirectories(folder.resolve(variable));
    environment.put(variable, made.toString());
    return made;
  }

  private void assertRunsWithJavasBits() throws Exception {
    Exec run = launch(RUN + " --device opencl").succeeded();
    assertEquals("", run.err());
    assertEquals(launch(RUN + " --device java").json().get("best"), run.json().get("best"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nvidiasDriverIsFoundWithoutAnIcdFile(boolean withLoader) throws Exception {
    String pocl = Files.readString(VENDORS.resolve("pocl.icd")).strip();
    subfolder("OCL_ICD_VENDORS");
    Path libraries = subfolder("LD_LIBRARY_PATH");
    Needs.program("gcc");
    // A library with nothing in it offers the functions of the one that it depends on.
    Exec.run(
            libraries,
            Map.of(),
            "gcc",
            "-shared",
            "-o",
            "libnvidia-opencl.so.1",
            "-Wl,--no-as-needed",
            "-l:" + pocl)
        .succeeded();
    if (!withLoader) {
      Files.createFile(libraries.resolve("libOpenCL.so"));
      Files.createFile(libraries.resolve("libOpenCL.so.1"));
    }
    assertRunsWithJavasBits();
  }

  @Test
  void withNeitherLoaderNorDriverTheJsonStillParses() throws Exception {
    subfolder("OCL_ICD_VENDORS");
    Files.createFile(subfolder("LD_LIBRARY_PATH").resolve("libOpenCL.so"));
    Files.createFile(subfolder("LD_LIBRARY_PATH").resolve("libOpenCL.so.1"));
    environment.put("WSL_DISTRO_NAME", "Ubuntu");
    String reason = launch(RUN).succeeded().json().get("device_reason").asText();
    assertTrue(reason.contains("WSL") && !reason.contains("install your GPU's driver"), reason);
  }

  @Test
  void whatADriverPrintsGoesToStandardError() throws Exception {
    Needs.program("gcc");
    Files.writeString(
        folder.resolve("noisy.c"),
        """
        #include <stdio.h>
        #include <unistd.h>
        __attribute__((constructor)) static void greet(void) {
          puts("buffered until the exit");
          write(1, "at once\\n", 8);
        }
        """);
    Exec.run(folder, Map.of(), "gcc", "-shared", "-fPIC", "-o", "libnoisy.so", "noisy.c")
        .succeeded();
    Path vendors = subfolder("OCL_ICD_VENDORS");
    Files.copy(VENDORS.resolve("pocl.icd"), vendors.resolve("pocl.icd"));
    Files.writeString(vendors.resolve("noisy.icd"), folder.resolve("libnoisy.so") + "\n");
    Exec run = launch(RUN + " --device opencl").succeeded();
    assertEquals("opencl", run.json().get("backend").asText());
    assertTrue(run.err().contains("at once") && run.err().contains("buffered"), run.err());

    String piped = launch(RUN + " --device opencl --history /dev/stdout | cat").succeeded().out();
    assertTrue(piped.contains("iteration,") && !piped.contains("at once"), piped);
    Exec full = launch(RUN + " --device opencl >/dev/full");
    assertTrue(
        full.code() == 1 && full.err().contains("cannot write to standard output"), full.err());
  }

  @Test
  void aHalfWrittenLibraryInTheTempFolderDoesNoHarm() throws Exception {
    String name = "libJOCL_2_0_6-linux-x86_64.so";
    try (InputStream library = CL.class.getResourceAsStream("/lib/" + name)) {
      Files.write(folder.resolve(name), library.readNBytes(10_000));
    }
    environment.put("JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
    assertRunsWithJavasBits();
    assertEquals(List.of(name), List.of(folder.toFile().list()));
  }

  @Test
  void anUnusableTempFolderGivesWayToAnother() throws Exception {
    environment.put("JAVA_OPTS", "-Djava.io.tmpdir=" + Files.createFile(folder.resolve("plain")));
    assertEquals(
        "opencl", launch(RUN + " --device opencl").succeeded().json().get("backend").asText());
  }

  @Test
  void aCompilerThatFusesIsCaughtOnFirstUse() throws Exception {
    environment.put("POCL_EXTRA_BUILD_FLAGS", "-cl-fast-relaxed-math");
    Exec automatic = launch(RUN).succeeded();
    assertEquals("java", automatic.json().get("backend").asText());
    assertTrue(
        automatic.json().get("device_reason").asText().contains("does not keep Java's bits"));
    assertTrue(
        launch(RUN + " --device opencl").succeeded().err().contains("does not keep Java's bits"));
    assertTrue(launch("devices").succeeded().out().contains("does not keep Java's bits"));
  }

  @Test
  void withAWarmCacheChoosingJavaLoadsNoNativeCode() throws Exception {
    String run = "run rastrigin --algorithm pso --particles 8 --iterations 10000000 --target 1e9";
    launch(run).succeeded();
    environment.put("JAVA_OPTS", "-verbose:class");
    String loaded = launch(run).succeeded().out();
    assertTrue(loaded.contains("should take"), "the devices were weighed");
    assertFalse(loaded.contains("com.sun.jna") || loaded.contains("DeviceProbe "));
  }

  @Test
  void theBenchmarkEndsInTimeWithAReport() throws Exception {
    Path notes = Files.writeString(folder.resolve("chaoswarm-benchmark.md"), "my notes");
    assertTrue(
        launch("benchmark --time 2s --python ./none")
            .succeeded()
            .err()
            .contains("ran out of time"));
    String report = Files.readString(notes);
    assertTrue(report.contains("out of time") && report.contains("JAX was not timed"), report);
    assertEquals("my notes", Files.readString(folder.resolve("chaoswarm-benchmark.md.bak")));
  }
}
