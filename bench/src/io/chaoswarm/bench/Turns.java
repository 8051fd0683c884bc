package io.chaoswarm.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times {@link Stepper}s that take short turns. A shared machine's speed drifts by a fifth within
 * minutes, and only this shows differences of a few percent.
 */
final class Turns {
  private static final int USUAL_SECONDS = 3;

  private Turns() {}

  /** The nanoseconds that each takes for one coordinate of one evaluation. */
  static double[] nanosPerCoordinate(List<Contender> contenders, Size size) {
    return nanosPerCoordinate(contenders, size, USUAL_SECONDS);
  }

  static double[] nanosPerCoordinate(List<Contender> contenders, Size size, int seconds) {
    List<Process> processes = new ArrayList<>();
    double[] nanos = new double[contenders.size()];
    double[] evaluations = new double[contenders.size()];
    try {
      for (Contender contender : contenders) {
        List<String> command = contender.commandFor(size);
        processes.add(new ProcessBuilder(command).redirectError(Contender.LOG.toFile()).start());
      }
      // The first turn holds the set-up.
      for (Process process : processes) {
        answer(process);
      }
      long start = System.nanoTime();
      for (int turn = 0; turn < Stepper.TURNS && Timing.secondsSince(start) < seconds; turn++) {
        for (int k = 0; k < nanos.length; k++) {
          processes.get(k).getOutputStream().write('\n');
          processes.get(k).getOutputStream().flush();
          String[] fields = answer(processes.get(k));
          nanos[k] += Double.parseDouble(fields[0]);
          evaluations[k] += Double.parseDouble(fields[1]);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
    Arrays.setAll(nanos, k -> nanos[k] / evaluations[k] / size.dimension());
    return nanos;
  }

  private static String[] answer(Process process) throws IOException {
    BufferedReader reader = process.inputReader(StandardCharsets.UTF_8);
    String line = reader.readLine();
    if (line == null) {
      throw new IOException("a run failed; see " + Contender.LOG.toAbsolutePath());
    }
    return line.split(" ", -1);
  }
}
