package io.chaoswarm.study.report;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.plan.Published;
import io.chaoswarm.study.stats.RankSum;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader must know before trusting a study's tests. Each follows the words "this study". */
public final class Caveats {
  private Caveats() {}

  public static List<String> of(Plan plan, Published published) {
    return Stream.of(tooFewRuns(plan), ofQuotes(published), ofReferences(plan))
        .flatMap(Optional::stream)
        .toList();
  }

  public static Optional<String> ofReferences(Plan plan) {
    return IntStream.range(0, plan.problems().size())
            .anyMatch(k -> !plan.problems().get(k).metric().by(plan.measures(k).get(0)).known())
        ? Optional.of(
            "ranks fronts against the best points of all its runs, so adding runs changes the"
                + " values of the earlier ones; a problem's reference fixes them")
        : Optional.empty();
  }

  public static Optional<String> ofQuotes(Published published) {
    return published.besideGenerated()
        ? Optional.of(
            "runs generated instances, which differ from the official functions of its quoted"
                + " figures")
        : Optional.empty();
  }

  public static Optional<String> tooFewRuns(Plan plan) {
    int algorithms = plan.algorithms().size();
    int needed =
        algorithms < 2
            ? 0
            : RankSum.fewestRuns(algorithms, plan.rules().methodology().correction());
    return plan.fewestRuns() >= needed
        ? Optional.empty()
        : Optional.of(
            "has too few runs for a rank-sum test to be significant: "
                + Numbers.counted(algorithms, "algorithm")
                + " need at least "
                + needed
                + " on each problem, and it has "
                + plan.fewestRuns());
  }
}
