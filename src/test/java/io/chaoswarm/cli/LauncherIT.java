package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the built jar, as whole processes. */
@Tag("long")
class LauncherIT {
  @TempDir Path folder;

  private Exec launch(Map<String, String> environment, String arguments) throws Exception {
    return Exec.run(folder, environment, "sh", "-c", "exec \"$0\" " + arguments, Exec.LAUNCHER);
  }

  @Test
  void runsFromAnyFolderAndLeavesNothingThere() throws Exception {
    Exec run = launch(Map.of(), "run sphere --seed 1 --json").succeeded();
    assertEquals("", run.err());
    assertTrue(run.json().get("device").asText().endsWith(", Vector API"));
    assertEquals(0, folder.toFile().list().length);
    Exec plain =
        Exec.run(
                folder,
                Map.of(),
                Exec.JAVA,
                "-cp",
                Path.of("target/chaoswarm.jar").toAbsolutePath().toString(),
                "io.chaoswarm.cli.Main",
                "run",
                "sphere",
                "--seed",
                "1",
                "--json")
            .succeeded();
    assertTrue(plain.json().get("device").asText().endsWith("no Vector API"));
    assertEquals(run.json().get("best"), plain.json().get("best"));
  }

  /** A user's method, which only a class path with its services file makes known. */
  public static final class Mine implements Algorithm.Provider {
    @Override
    public List<Algorithm> algorithms() {
      Rule halfway = Rule.step("x = (x + g)/2");
      return List.of(
          Algorithm.builder("halfway", setup -> (swarm, now) -> swarm.update(halfway)).build());
    }
  }

  @Test
  void findsAUsersMethodOnTheClassPathThatIsGiven() throws Exception {
    Path classes = folder.resolve("my classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(Algorithm.Provider.class.getName()), Mine.class.getName());
    String path = classes + ":" + Path.of("target/test-classes").toAbsolutePath();
    String command = "run sphere --algorithm halfway --iterations 3 --device java";
    Exec run = launch(Map.of("CHAOSWARM_CLASSPATH", path), command).succeeded();
    assertTrue(run.out().contains("halfway"), run.out());
    assertEquals(2, launch(Map.of(), command).code());
  }

  @Test
  void withoutOpenClAutoSaysWhyAndARequestFails() throws Exception {
    Needs.require(
        System.getProperty("os.name").equals("Linux"),
        "the test that hides OpenCL, which needs Linux");
    Map<String, String> hidden = Map.of("OCL_ICD_VENDORS", folder.toString());
    JsonNode json =
        launch(hidden, "run rastrigin --dim 500 --particles 1000 --iterations 20 --json")
            .succeeded()
            .json();
    assertEquals("java", json.get("backend").asText());
    assertTrue(json.get("device_reason").asText().contains("install"));
    assertEquals(2, launch(hidden, "run sphere --device opencl").code());
    assertTrue(launch(hidden, "devices").succeeded().out().contains("none: "));
  }

  @Test
  void aDriverThatFailsToLoadIsNamedAloneAndBesideASoundOne() throws Exception {
    Needs.openCl();
    Path installed = Path.of("/etc/OpenCL/vendors");
    Needs.require(Files.isDirectory(installed), "the test of a broken driver, which needs Linux");
    Path library = Files.writeString(folder.resolve("libbroken.so"), "no library".repeat(99));
    Files.writeString(folder.resolve("broken.icd"), library + "\n");
    Map<String, String> vendors = Map.of("OCL_ICD_VENDORS", folder.toString());
    String fault = library + " is installed but fails to load (" + library + ": invalid ELF";
    Exec alone = launch(vendors, "run sphere --device opencl");
    assertEquals(2, alone.code());
    assertTrue(alone.err().contains(fault), alone.err());

    for (String name : installed.toFile().list()) {
      Files.copy(installed.resolve(name), folder.resolve(name));
    }
    String listed = launch(vendors, "devices").succeeded().out();
    assertTrue(listed.contains("opencl:0") && listed.contains(fault), listed);
  }

  @Test
  void theWindowsLauncherHasTheSameJvmOptions() throws Exception {
    // An unpacked archive, and a JVM that only prints its arguments.
    Files.copy(Path.of(Exec.LAUNCHER), folder.resolve("chaoswarm"));
    Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("chaoswarm.jar"));
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    assertTrue(Files.writeString(java, "#!/bin/sh\necho \"$@\"").toFile().setExecutable(true));
    Map<String, String> environment = Map.of("JAVA_HOME", folder.toString(), "JAVA_OPTS", "");
    String passed = Exec.run(folder, environment, "sh", "chaoswarm").succeeded().out();
    assertEquals(
        passed.substring(0, passed.indexOf(" -jar")).replace(" -XX:+UseTransparentHugePages", ""),
        Pattern.compile("set \"CHAOSWARM_FLAGS=(?:%CHAOSWARM_FLAGS% )?(.*)\"")
            .matcher(Files.readString(Path.of("chaoswarm.cmd")))
            .results()
            .map(line -> line.group(1))
            .collect(Collectors.joining(" ")));
  }

  @Test
  void theJavaBackEndLoadsNoNativeCode() throws Exception {
    String loaded =
        launch(Map.of("JAVA_OPTS", "-verbose:class"), "run sphere --device java --iterations 1")
            .succeeded()
            .out();
    assertTrue(loaded.contains("JavaBackend"));
    assertFalse(loaded.contains("org.jocl"));
  }

  @Test
  void aSecondProcessFindsTheKernelsCached() throws Exception {
    Needs.openCl();
    Map<String, String> cache = Map.of("CHAOSWARM_CACHE", folder.resolve("cache").toString());
    Exec first = launch(cache, "run sphere --device opencl --seed 1 --json --verbose").succeeded();
    Exec second = launch(cache, "run sphere --device opencl --seed 1 --json --verbose").succeeded();
    assertTrue(first.err().contains("building kernels"), first.err());
    assertFalse(second.err().contains("building kernels"));
    assertEquals(first.json().get("best"), second.json().get("best"));
  }

  @Test
  void singlePrecisionWarnsOfValuesThatItCannotCompare() throws Exception {
    Needs.openCl();
    String run = "run --dim 1 --bounds=-5:5 --precision single --seed 1 --minimize ";
    assertTrue(launch(Map.of(), run + "'exp(x[1]+100)'").succeeded().err().contains("overflows"));
    assertTrue(launch(Map.of(), run + "'exp(x[1]-200)'").succeeded().err().contains("underflows"));
    assertEquals("", launch(Map.of(), run + "'x[1]^2'").succeeded().err());
  }

  @Test
  void takesPastedSignsAndStandardInputInTheCLocale() throws Exception {
    Files.writeString(
        folder.resolve("run.sh"),
        "echo '3 4' | \"$1\" eval --minimize 'x[1] × x[2] − 1' --dim 2 --points -");
    assertEquals(
        "value\n11\n",
        Exec.run(folder, Map.of("LC_ALL", "C"), "sh", "run.sh", Exec.LAUNCHER).succeeded().out());
  }

  @Test
  @Timeout(120)
  void aSignalStillPrintsTheBestSoFar() throws Exception {
    Process process =
        new ProcessBuilder(
                Exec.LAUNCHER,
                "run",
                "sphere",
                "--time",
                "1h",
                "--json",
                "--history",
                "history.csv")
            .directory(folder.toFile())
            .start();
    try {
      while (!Files.exists(folder.resolve("history.csv"))) {
        Thread.sleep(20);
      }
      // SIGTERM, since a test run in the background passes on an ignored SIGINT.
      process.toHandle().destroy();
      JsonNode json = new ObjectMapper().readTree(process.getInputStream());
      assertEquals(130, process.waitFor());
      assertEquals("interrupted", json.get("stopped").asText());
      assertEquals(
          json.get("iterations").asInt() + 2,
          Files.readAllLines(folder.resolve("history.csv")).size());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aStudyOnManyCoresGetsAParallelCollector() throws Exception {
    Path getconf = Files.writeString(folder.resolve("getconf"), "#!/bin/sh\necho 64");
    assertTrue(getconf.toFile().setExecutable(true));
    Map<String, String> node =
        Map.of(
            "PATH",
            folder + ":" + System.getenv("PATH"),
            "JAVA_OPTS",
            "-XX:+PrintCommandLineFlags");
    assertTrue(launch(node, "study --help").succeeded().out().contains("+UseParallelGC"));
    assertTrue(launch(node, "run --help").succeeded().out().contains("+UseSerialGC"));
  }
}
