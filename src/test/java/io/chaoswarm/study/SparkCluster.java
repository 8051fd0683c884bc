package io.chaoswarm.study;

import io.chaoswarm.support.Names;
import io.chaoswarm.testing.Exec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A standalone master and two workers of one core, as processes on loopback. Each worker offers a
 * GPU that does not exist, and the first has no OpenCL. {@code -DsparkHome=DIR} runs them from a
 * whole distribution of Spark, in place of the jars that the launcher fetches.
 */
final class SparkCluster implements AutoCloseable {
  static final String GPU = "GPU-00000000-1111-2222-3333-444444444444";
  static final Path HOME =
      Path.of(System.getProperty("sparkHome", "target/spark")).toAbsolutePath();
  static final Map<String, String> ENVIRONMENT =
      Map.of(
          "SPARK_HOME",
          HOME.toString(),
          "SPARK_SCALA_VERSION",
          "2.13",
          "SPARK_LOCAL_IP",
          "127.0.0.1");

  private final Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final String url;

  SparkCluster(Path folder) throws IOException {
    this.folder = folder;
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://127.0.0.1:" + port;
    start(Map.of(), "master.Master", "--port", String.valueOf(port));
  }

  /** Does nothing if they run already. */
  void startWorkers() throws IOException {
    if (processes.size() > 1) {
      return;
    }
    Path gpus =
        Files.writeString(
            folder.resolve("gpus.json"),
            """
            [{"id": {"componentName": "spark.worker", "resourceName": "gpu"}, "addresses": ["%s"]}]
            """
                .formatted(GPU));
    Path settings =
        Files.writeString(
            folder.resolve("worker.conf"),
            "spark.worker.resource.gpu.amount 1\nspark.worker.resourcesFile " + gpus);
    Path noDrivers = Files.createDirectory(folder.resolve("no-drivers"));
    for (String work : List.of("w1", "w2")) {
      start(
          work.equals("w1") ? Map.of("OCL_ICD_VENDORS", noDrivers.toString()) : Map.of(),
          "worker.Worker",
          "--properties-file",
          settings.toString(),
          "--cores",
          "1",
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve(work).toString(),
          url);
    }
  }

  private void start(Map<String, String> environment, String main, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Exec.JAVA,
                "-Xmx256m",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy." + main,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("process" + processes.size() + ".log").toFile());
    builder.environment().putAll(ENVIRONMENT);
    builder.environment().putAll(environment);
    // Executors inherit it. None lives long enough to gain from the optimising compiler.
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().put("SPARK_LOCAL_DIRS", folder.toString());
    processes.add(builder.start());
  }

  /** Has the launcher fetch Spark, unless it is there. */
  static void fetch(Path folder) throws Exception {
    if (!Files.isDirectory(HOME.resolve("jars"))) {
      Exec.run(folder, Map.of("SPARK_HOME", ""), Exec.LAUNCHER, "study", "--spark=local", "--help")
          .succeeded();
    }
  }

  /** Spark's own script, or where there are only jars, the class that it starts. */
  static String submitCommand() {
    Path script = HOME.resolve("bin/spark-submit");
    return Files.exists(script)
        ? Names.shellWord(script.toString())
        : Stream.of(
                Exec.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit")
            .map(Names::shellWord)
            .collect(Collectors.joining(" "));
  }

  String url() {
    return url;
  }

  /** Whether both workers' executors have begun to unpack a study. */
  boolean bothAreWorking() {
    return Stream.of("w1", "w2")
        .allMatch(
            work -> {
              try (Stream<Path> files = Files.walk(folder.resolve(work))) {
                return files.anyMatch(file -> file.toString().endsWith(".toml"));
              } catch (IOException | UncheckedIOException notYet) {
                return false;
              }
            });
  }

  /** As if its machine had lost power. */
  void killAWorker() {
    kill(processes.get(1));
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    processes.forEach(SparkCluster::kill);
  }
}
