package io.chaoswarm.reproduce;

import io.chaoswarm.Result;
import io.chaoswarm.support.Workers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs a paper's experiments with the seeds 1, 2, 3 and so on, side by side. */
public final class Reproduction {
  /** An experiment's variant, and the findings that share its runs. */
  private record Series(Experiment experiment, Variant variant, List<Finding> findings) {}

  private final Paper paper;
  private final int runs;
  private final List<Finding> findings;
  private final List<Series> series = new ArrayList<>();

  public Reproduction(Paper paper, int runs) {
    this.paper = paper;
    this.runs = runs;
    findings = paper.claims().stream().map(claim -> new Finding(claim, runs)).toList();
    Map<Experiment, List<Finding>> sharing = new LinkedHashMap<>();
    for (Finding finding : findings) {
      Experiment experiment = finding.claim().experiment();
      if (experiment != null) {
        sharing.computeIfAbsent(experiment, first -> new ArrayList<>()).add(finding);
      }
    }
    sharing.forEach(
        (experiment, served) ->
            experiment
                .variants()
                .forEach(variant -> series.add(new Series(experiment, variant, served))));
  }

  public Paper paper() {
    return paper;
  }

  public int runs() {
    return runs;
  }

  /** The runs of all experiments and variants. */
  public int runsInAll() {
    return series.size() * runs;
  }

  /** Does them all, and calls back after each, from any thread. */
  public List<Finding> findings(Workers workers, Runnable afterEachRun) {
    // Seed by seed, so that long and short runs mix and progress is even.
    workers.forEach(
        runsInAll(),
        (worker, item) -> {
          Series each = series.get(item % series.size());
          int run = item / series.size();
          Result result = each.experiment().run(each.variant(), run + 1);
          each.findings().forEach(finding -> finding.note(each.variant(), run, result));
          afterEachRun.run();
        });
    return findings;
  }
}
