package io.chaoswarm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Algorithms;
import io.chaoswarm.support.Threads;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Memory grows neither with iterations nor with runs: both are shown in a JVM with a small heap.
 */
@Tag("long")
class LeakTest {
  @ParameterizedTest
  @ValueSource(strings = {"java", "opencl"})
  void manyRunsAndIterationsReleaseEverything(String device, @TempDir Path folder)
      throws Exception {
    if (device.equals("opencl")) {
      Needs.openCl();
    }
    Exec.run(
            folder,
            Map.of(),
            Exec.JAVA,
            "-Xms64m",
            "-Xmx64m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            LeakTest.class.getName(),
            device)
        .succeeded();
  }

  public static void main(String[] arguments) throws IOException {
    Optimizer optimizer =
        Optimizer.of(Benchmark.named("sphere").dimension(100).problem())
            .device(Device.named(arguments[0]))
            .algorithm(Algorithm.pso())
            .particles(200)
            .threads(3)
            .stop(Stop.iterations(1));
    long afterWarmUp = 0;
    optimizer.run();
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    for (int run = 0; run < 5000; run++) {
      assertTrue(optimizer.seed(run).run().found());
      afterWarmUp = run == 1500 ? residentKibibytes() : afterWarmUp;
    }
    // The swarms of those runs add up to about 2 GB.
    assertTrue(
        residentKibibytes() - afterWarmUp < 50_000,
        "grew from " + afterWarmUp + " to " + residentKibibytes());
    eightAtOnce(optimizer.stop(Stop.iterations(30)).particles(50));
    // A thread of the JVM's own may have ended meanwhile.
    assertEquals(
        List.of(),
        Thread.getAllStackTraces().keySet().stream()
            .filter(each -> !threads.contains(each))
            .toList());
    AtomicLong heard = new AtomicLong();
    optimizer
        .particles(2)
        .stop(Stop.iterations(50_000))
        .listener(progress -> heard.incrementAndGet())
        .run();
    assertEquals(50_001, heard.get());
  }

  private static void eightAtOnce(Optimizer optimizer) {
    List<String> methods = Algorithms.taking(1).stream().map(Algorithm::name).toList();
    IntFunction<Solution> run =
        i -> optimizer.algorithm(Algorithm.named(methods.get(i))).seed(i).run().best();
    Solution[] together = new Solution[8];
    List<Thread> threads =
        IntStream.range(0, 8).mapToObj(i -> new Thread(() -> together[i] = run.apply(i))).toList();
    threads.forEach(Thread::start);
    threads.forEach(Threads::join);
    assertArrayEquals(IntStream.range(0, 8).mapToObj(run).toArray(), together);
  }

  private static long residentKibibytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    return Files.exists(status)
        ? Long.parseLong(Files.readString(status).replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
        : 0;
  }
}
