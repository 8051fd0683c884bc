package io.chaoswarm.study;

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
import java.util.stream.Stream;

/** A standalone master and two workers of one core, as processes on loopback. */
final class SparkCluster implements AutoCloseable {
  static final Path HOME = Path.of("target/spark").toAbsolutePath();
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
    start("master.Master", "--port", String.valueOf(port));
    for (String work : List.of("w1", "w2")) {
      start(
          "worker.Worker",
          "--cores",
          "1",
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve(work).toString(),
          url);
    }
  }

  private void start(String main, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Exec.JAVA,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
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
    builder.environment().put("SPARK_LOCAL_DIRS", folder.toString());
    processes.add(builder.start());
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
