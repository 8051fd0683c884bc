package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Arena;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The traces in IOHanalyzer's two-column format, with a folder for each algorithm. */
final class IohLogs {
  private static final String OWN_FILE =
      "IOHprofiler_f\\d+(_DIM\\d+\\.dat|_i1\\.info)|algorithm_\\d+|data_f\\d+";

  private final Path folder;
  private final List<String> functions;

  /** Removes the logs of an earlier study. */
  IohLogs(Path folder, Plan plan) throws IOException {
    this.folder = folder;
    functions = plan.arenas().stream().map(Arena::label).distinct().toList();
    try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
      files
          .filter(file -> String.valueOf(file.getFileName()).matches(OWN_FILE))
          .sorted(Comparator.reverseOrder())
          .forEach(file -> file.toFile().delete());
    }
  }

  void add(Contest contest) throws IOException {
    int function = functions.indexOf(contest.arena().label()) + 1;
    double optimum =
        Double.isNaN(contest.yardstick().optimum()) ? 0 : contest.yardstick().optimum();
    String data =
        "data_f"
            + function
            + "/IOHprofiler_f"
            + function
            + "_DIM"
            + contest.arena().dimension()
            + ".dat";
    for (int entrant = 0; entrant < contest.series().size(); entrant++) {
      Series series = contest.series().get(entrant);
      StringBuilder records = new StringBuilder();
      StringBuilder ends = new StringBuilder();
      for (Outcome run : series.outcomes()) {
        if (!Double.isNaN(run.value())) {
          records.append("\"function evaluation\" \"best-so-far f(x)\"\n");
          double best = Double.POSITIVE_INFINITY;
          for (double[] point :
              run.trace().isEmpty()
                  ? List.of(new double[] {(double) run.evaluations(), run.value()})
                  : run.trace()) {
            best = Math.min(best, series.sign() * point[1]);
            records
                .append((long) point[0])
                .append(' ')
                .append(series.shown(best) - optimum)
                .append('\n');
          }
          ends.append(", 1:")
              .append(run.evaluations())
              .append('|')
              .append(series.shown(best) - optimum);
        }
      }
      if (!ends.isEmpty()) {
        Path own = folder.resolve("algorithm_" + (entrant + 1));
        Files.createDirectories(own.resolve(data).resolveSibling(""));
        Files.writeString(own.resolve(data), records);
        Files.writeString(
            own.resolve("IOHprofiler_f" + function + "_i1.info"),
            "suite = 'chaoswarm', funcId = "
                + function
                + ", funcName = '"
                + plain(contest.arena().label())
                + "', DIM = "
                + contest.arena().dimension()
                + ", maximization = '"
                + (series.sign() < 0 ? "T" : "F")
                + "', algId = '"
                + plain(series.entrant().label())
                + "'\n%\n"
                + data
                + ends
                + "\n",
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    }
  }

  /** The format has no escapes. */
  private static String plain(String label) {
    return Names.withoutControls(label).replaceAll("['\",\\\\]", "_");
  }
}
