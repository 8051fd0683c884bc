package io.chaoswarm.cli.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks and times devices, each in processes of its own, and ends within a time limit. */
public final class BenchmarkRun implements AutoCloseable {
  /** The most that the checks may take of the time. Most of that is building kernels. */
  private static final double SHARE_OF_CHECKS = 0.45;

  /** One job on one device may take this many times its even share of the remaining time. */
  private static final double LEEWAY = 5;

  private static final String JAVA = "java";

  private final List<String> launcher;
  private final List<String> devices;
  private final List<Job> jobs;
  private final Path folder;
  private final long deadline;
  private final Report report = new Report();
  private final Consumer<String> progress;
  private int cellsLeft;
  private int studies;

  /**
   * Unpacks what the jobs read.
   *
   * @param launcher the command that starts Chaoswarm
   * @param devices those of OpenCL, as {@code --device} names them
   */
  public BenchmarkRun(
      List<String> launcher,
      List<String> devices,
      List<Job> jobs,
      Duration limit,
      Consumer<String> progress)
      throws IOException {
    this.launcher = launcher;
    this.devices = devices;
    this.jobs = jobs;
    this.progress = progress;
    deadline = System.nanoTime() + limit.toNanos();
    // The temp folder may be unusable, and the report is written here anyway.
    Path temp = Path.of(System.getProperty("java.io.tmpdir"));
    folder =
        Files.createTempDirectory(
                Files.isDirectory(temp) && Files.isWritable(temp) ? temp : Path.of(""),
                "chaoswarm-benchmark")
            .toAbsolutePath();
    for (String name : Job.FILES) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), Resources.text(name));
    }
  }

  /** Does it all. An interrupt ends it early, with the report so far. */
  public Report run(String python) throws IOException {
    double forChecks = SHARE_OF_CHECKS * secondsLeft() / Math.max(1, devices.size());
    for (String device : Stream.concat(devices.stream(), Stream.of(JAVA)).toList()) {
      progress.accept("checking " + device);
      report.addCheck(
          device,
          chaoswarm(
              List.of("devices", "--check", "--device", device),
              Math.min(forChecks, secondsLeft())));
    }
    cellsLeft = jobs.size() * (devices.size() + 1);
    for (Job job : jobs) {
      progress.accept("timing " + job.name());
      Timing inJava = time(job, JAVA);
      report.add(job, JAVA, inJava, inJava);
      for (String device : devices) {
        report.add(job, device, time(job, device), inJava);
      }
    }
    timePeer(python);
    return report;
  }

  /** On OpenCL the first run builds the kernels, and the second is timed. */
  private Timing time(Job job, String device) throws IOException {
    double most = secondsLeft() * Math.min(1, LEEWAY / cellsLeft--);
    Timing first = timeOnce(job, device, most);
    if (device.equals(JAVA) || !first.trouble().isEmpty()) {
      return first;
    }
    Timing second = timeOnce(job, device, most - first.whole());
    return second.trouble().equals(Child.OUT_OF_TIME) ? first : second.after(first);
  }

  private Timing timeOnce(Job job, String device, double mostSeconds) throws IOException {
    List<String> arguments = new ArrayList<>(job.arguments());
    Path out = folder.resolve("study-" + studies++);
    arguments.addAll(job.isStudy() ? List.of("--out", out.toString()) : List.of("--seed", "1"));
    arguments.addAll(List.of("--device", device, "--json"));
    Child child = chaoswarm(arguments, mostSeconds);
    if (!child.trouble().isEmpty()) {
      return Timing.failed(child.trouble());
    }
    Map<String, String> json = child.json();
    return job.isStudy()
        ? new Timing(
            Double.NaN, child.seconds(), child.seconds(), valuesIn(out.resolve("runs.csv")), "")
        : new Timing(
            Numbers.parse(json.getOrDefault("seconds", "")),
            child.seconds(),
            child.seconds(),
            json.get("best") + " " + json.get("front") + " " + json.get("evaluations"),
            "");
  }

  private static String valuesIn(Path runs) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(runs)) {
      return rows.stream().map(row -> row.getField("value")).collect(Collectors.joining(" "));
    }
  }

  private void timePeer(String python) throws IOException {
    try {
      if (!Child.run(List.of(python, "-c", "import jax"), folder, Math.min(30, secondsLeft()))
          .trouble()
          .isEmpty()) {
        report.remark("JAX was not timed, since Python has none, or the time was up.");
        return;
      }
    } catch (IOException noPython) {
      report.remark("JAX was not timed, since Python was not found.");
      return;
    }
    for (Job job : jobs) {
      if (!job.peer().isEmpty()) {
        progress.accept("timing JAX on " + job.name());
        List<String> command = new ArrayList<>(List.of(python, Job.FILES.get(0)));
        command.addAll(job.peer());
        report.addPeer(job, Child.run(command, folder, secondsLeft()));
      }
    }
  }

  private Child chaoswarm(List<String> arguments, double mostSeconds) throws IOException {
    return Child.run(
        Stream.concat(launcher.stream(), arguments.stream()).toList(), folder, mostSeconds);
  }

  private double secondsLeft() {
    return (double) (deadline - System.nanoTime()) / 1e9;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
