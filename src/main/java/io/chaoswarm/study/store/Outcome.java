package io.chaoswarm.study.store;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a run gave.
 *
 * @param value NaN if it found none, or if its front can be measured only beside the others
 * @param toTarget the evaluations after which it had succeeded, or 0
 * @param trace pairs of evaluations and the value by then
 * @param front its points, with every objective minimised; none for one objective
 * @param logs the trace of each logged value
 */
public record Outcome(
    String key,
    double value,
    double violation,
    long evaluations,
    long toTarget,
    Ending ending,
    List<double[]> trace,
    List<double[]> front,
    Map<String, List<double[]>> logs) {
  /** How and where it ended. The error is empty unless it failed. */
  public record Ending(
      long iterations,
      double seconds,
      String stopped,
      String error,
      String device,
      String version) {}

  public boolean failed() {
    return !ending.error().isEmpty();
  }

  public Outcome withValue(double measured) {
    return new Outcome(key, measured, violation, evaluations, toTarget, ending, trace, front, logs);
  }

  /**
   * One line of ASCII, without its end. Each log adds two cells, which earlier versions pass over.
   */
  public String line() {
    return Stream.of(
                key,
                value,
                violation,
                evaluations,
                toTarget,
                ending.iterations(),
                ending.seconds(),
                ending.stopped(),
                encoded(ending.error()),
                encoded(ending.device()),
                encoded(ending.version()),
                text(trace),
                text(front))
            .map(String::valueOf)
            .collect(Collectors.joining("\t"))
        + logs.entrySet().stream()
            .map(log -> "\t" + encoded(log.getKey()) + "\t" + text(log.getValue()))
            .collect(Collectors.joining());
  }

  public static Outcome parse(String line) {
    String[] cells = line.split("\t", -1);
    Map<String, List<double[]>> logs = new LinkedHashMap<>();
    for (int k = 13; k + 1 < cells.length; k += 2) {
      logs.put(decoded(cells[k]), rows(cells[k + 1]));
    }
    return new Outcome(
        cells[0],
        Double.parseDouble(cells[1]),
        Double.parseDouble(cells[2]),
        Long.parseLong(cells[3]),
        Long.parseLong(cells[4]),
        new Ending(
            Long.parseLong(cells[5]),
            Double.parseDouble(cells[6]),
            cells[7],
            decoded(cells[8]),
            decoded(cells[9]),
            decoded(cells[10])),
        rows(cells[11]),
        rows(cells[12]),
        logs);
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private static String decoded(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  /** As bytes, since printing and parsing decimals would take longer than a small run. */
  private static String text(List<double[]> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    ByteBuffer bytes = ByteBuffer.allocate(rows.size() * rows.get(0).length * Double.BYTES);
    rows.forEach(bytes.asDoubleBuffer()::put);
    return rows.get(0).length + ":" + Base64.getEncoder().encodeToString(bytes.array());
  }

  private static List<double[]> rows(String text) {
    List<double[]> rows = new ArrayList<>();
    int colon = text.indexOf(':');
    DoubleBuffer numbers =
        ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(colon + 1))).asDoubleBuffer();
    while (numbers.hasRemaining()) {
      double[] row = new double[Integer.parseInt(text.substring(0, colon))];
      numbers.get(row);
      rows.add(row);
    }
    return rows;
  }
}
