package io.chaoswarm.bench;

import io.chaoswarm.support.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How auto grows with the dimension, beside cso. Each run is a process of the command line. */
final class ManyVariables {
  private static final int EVALUATIONS = 50_000;

  private ManyVariables() {}

  static void print() {
    Markdown.table(
        "Shifted Rastrigin, " + Numbers.grouped(EVALUATIONS) + " evaluations",
        "method",
        "variables",
        "set-up, s",
        "ns a coordinate",
        "peak MiB",
        "best");
    for (int dimension : new int[] {10_000, 100_000}) {
      row("auto", dimension);
      row("cso", dimension);
    }
  }

  private static void row(String method, int dimension) {
    String run =
        "run rastrigin --shift 1 --seed 1 --json --algorithm " + method + " --dim " + dimension;
    String output = Footprint.withPeak(run + " --evaluations " + EVALUATIONS);
    Markdown.row(
        method,
        Numbers.grouped(dimension),
        field(output, "setup_seconds"),
        field(output, "seconds") * 1e9 / EVALUATIONS / dimension,
        Footprint.peakBytesIn(output) / 0x1p20,
        field(output, "value"));
  }

  private static double field(String json, String key) {
    Matcher found = Pattern.compile('"' + key + "\" *: *([-+.\\deE]+)").matcher(json);
    if (!found.find()) {
      throw new IllegalStateException("the result has no " + key);
    }
    return Double.parseDouble(found.group(1));
  }
}
