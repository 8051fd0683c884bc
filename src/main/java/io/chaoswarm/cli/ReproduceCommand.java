package io.chaoswarm.cli;

import io.chaoswarm.cli.options.Completions;
import io.chaoswarm.cli.output.Json;
import io.chaoswarm.cli.output.ReproductionReport;
import io.chaoswarm.cli.output.TerminalBar;
import io.chaoswarm.reproduce.Finding;
import io.chaoswarm.reproduce.Paper;
import io.chaoswarm.reproduce.Reproduction;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Version;
import io.chaoswarm.support.Workers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chaoswarm reproduce}. */
@Command(
    name = "reproduce",
    description = "Run a paper's experiments, and print its figures beside ours.",
    sortOptions = false,
    footer = {"", "Example:", "  chaoswarm reproduce acpso --runs 10"})
final class ReproduceCommand implements Subcommand {
  private static final int MOST_RUNS = 100_000;

  @Parameters(
      arity = "0..1",
      paramLabel = "METHOD",
      completionCandidates = Completions.Papers.class,
      description = "The method whose paper it is; without it, all five.")
  @Nullable String method;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each figure; the default is 30, and 200 for coa.")
  @Nullable Integer runs;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time; the default is one a core.")
  Integer threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  boolean json;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    Numbers.checkCount("threads", threads, Workers.MOST);
    if (runs != null) {
      Numbers.checkCount("runs", runs, MOST_RUNS);
    }
    List<Map<String, Object>> papers = new ArrayList<>();
    try (Workers workers = new Workers(threads)) {
      for (String name : method == null ? Paper.methods() : List.of(method)) {
        Paper paper = Paper.of(name);
        Reproduction reproduction =
            new Reproduction(paper, Objects.requireNonNullElse(runs, paper.runs()));
        ReproductionReport report =
            new ReproductionReport(
                paper, reproduction.runs(), findings(reproduction, workers, err));
        if (json) {
          papers.add(report.asJson());
        } else {
          report.print(out);
        }
      }
    }
    if (json) {
      Json.print(out, new TreeMap<>(Map.of("version", Version.current(), "papers", papers)));
    }
    return ExitCode.DONE;
  }

  private static List<Finding> findings(Reproduction work, Workers workers, PrintWriter err) {
    if (!TerminalBar.onTerminal()) {
      return work.findings(workers, () -> {});
    }
    try (TerminalBar bar = new TerminalBar(err, work.paper().method(), 0, work.runsInAll())) {
      return work.findings(workers, bar::step);
    }
  }
}
