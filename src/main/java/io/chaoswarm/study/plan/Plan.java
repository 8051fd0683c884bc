package io.chaoswarm.study.plan;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.text.Origin;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's runs, numbered by problem, then algorithm, then repetition. */
public final class Plan {
  /** The key of a budget that is stated in evaluations per variable. */
  public static final String PER_VARIABLE = "evaluations_per_variable";

  private static final int USUAL_RUNS = 25;
  private static final int MOST_RUNS = 10_000_000;

  /**
   * What holds for all runs. The budget is the stop options of {@code run}, and perhaps {@link
   * #PER_VARIABLE}. With 0 runs, or no limit in the budget, each problem's {@link Protocol}
   * decides.
   *
   * @param targetIsImplied whether the budget has a target only because it equals the protocol's
   */
  public record Rules(
      int runs,
      long seed,
      TreeMap<String, String> budget,
      double tolerance,
      Precision precision,
      Methodology methodology,
      boolean targetIsImplied)
      implements Serializable {

    private boolean isLimited() {
      return Stream.of("evaluations", "iterations", "time", PER_VARIABLE)
          .anyMatch(budget::containsKey);
    }

    /** These rules for one problem, with its protocol's defaults for what the study leaves open. */
    private Rules of(StudyProblem problem) {
      Protocol protocol = Protocol.of(problem);
      TreeMap<String, String> own = new TreeMap<>(budget);
      String each = own.remove(PER_VARIABLE);
      if (each != null) {
        own.put("evaluations", String.valueOf(Long.parseLong(each) * problem.dimension()));
      } else if (!isLimited() && protocol.evaluations() == 0) {
        throw new IllegalArgumentException(
            "the study needs a budget for each run: evaluations, iterations or time; '"
                + problem.label()
                + "' has no protocol that sets one");
      } else if (!isLimited()) {
        own.put("evaluations", String.valueOf(protocol.evaluations()));
      }
      boolean stopsEarly =
          protocol.floored()
              && !own.containsKey("target")
              && String.valueOf(protocol.evaluations()).equals(own.get("evaluations"));
      if (stopsEarly) {
        own.put("target", Numbers.exact(problem.metric().optimum() + tolerance));
      }
      return new Rules(
          runs > 0 ? runs : protocol.runs() > 0 ? protocol.runs() : USUAL_RUNS,
          seed,
          own,
          tolerance,
          precision,
          methodology,
          stopsEarly && isLimited());
    }
  }

  private final String title;
  private final List<StudyProblem> problems;
  private final List<StudyAlgorithm> algorithms;
  private final Rules rules;
  private final List<Path> inputs;
  private final List<String> indicators;
  private final List<Rules> ownRules;
  private final List<Pool> pools;

  /** The number of each problem's first run, and last the number of all. */
  private final int[] firsts;

  /** No output may replace the inputs. */
  public Plan(
      String title,
      List<StudyProblem> problems,
      List<StudyAlgorithm> algorithms,
      Rules rules,
      List<Path> inputs,
      List<String> indicators) {
    this.indicators = indicators;
    this.title = title;
    this.problems = problems;
    this.algorithms = algorithms;
    this.rules = rules;
    this.inputs = inputs;
    ownRules = problems.stream().map(rules::of).toList();
    pools = Pool.ofEach(problems, problem -> ownRules.get(problem).runs());
    long size = algorithms.size() * ownRules.stream().mapToLong(Rules::runs).sum();
    if (size > MOST_RUNS) {
      throw new IllegalArgumentException(
          "the study has "
              + Numbers.counted(size, "run")
              + ", but the limit is "
              + Numbers.grouped(MOST_RUNS));
    }
    firsts = new int[problems.size() + 1];
    for (int k = 0; k < problems.size(); k++) {
      firsts[k + 1] = firsts[k] + algorithms.size() * ownRules.get(k).runs();
    }
  }

  static void checkRuns(int count) {
    Numbers.checkCount("runs", count, MOST_RUNS);
  }

  public String title() {
    return title;
  }

  public List<StudyProblem> problems() {
    return problems;
  }

  public List<StudyAlgorithm> algorithms() {
    return algorithms;
  }

  /** The rules as the study states them, without any protocol's defaults. */
  public Rules rules() {
    return rules;
  }

  /** The rules of one problem, with its protocol's defaults filled in. */
  public Rules rules(int problem) {
    return ownRules.get(problem);
  }

  /** For each problem, the row of the tables that it belongs to. */
  public List<Pool> pools() {
    return pools;
  }

  public List<Path> inputs() {
    return inputs;
  }

  /** What the tables show of a problem's runs. The first ranks them. */
  public List<String> measures(int problem) {
    QualityMetric metric = problems.get(problem).metric();
    return !indicators.isEmpty()
        ? indicators
        : metric.ofFronts() ? List.of(metric.name(), "igd_mean") : List.of(metric.name());
  }

  /**
   * Whether the study has named indicators, for which a run that was stored without its front is
   * not enough.
   */
  public boolean needsFronts() {
    return !indicators.isEmpty();
  }

  public int size() {
    return firsts[problems.size()];
  }

  /** The number of a problem's first run. */
  public int first(int problem) {
    return firsts[problem];
  }

  /** The fewest runs of an algorithm in any row of the tables. */
  public int fewestRuns() {
    return IntStream.range(0, pools.size())
        .map(k -> pools.get(k).size() * ownRules.get(k).runs())
        .min()
        .orElse(0);
  }

  /** Such as "25 runs" or "30 to 51 runs", of an algorithm on a problem. */
  public String runsEach() {
    IntSummaryStatistics runs = ownRules.stream().mapToInt(Rules::runs).summaryStatistics();
    return (runs.getMin() >= runs.getMax() ? "" : Numbers.grouped(runs.getMin()) + " to ")
        + Numbers.counted(Math.max(0, runs.getMax()), "run");
  }

  public PlannedRun run(int number) {
    int problem = problemOf(number);
    int runs = ownRules.get(problem).runs();
    int place = number - firsts[problem];
    return new PlannedRun(
        problems.get(problem),
        algorithms.get(place / runs),
        place % runs + 1,
        ownRules.get(problem));
  }

  /** Sorts runs into those of one method on one problem, whatever their seeds and settings. */
  public List<int[]> groups(int[] runs) {
    Map<List<Object>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int number : runs) {
      PlannedRun run = run(number);
      groups
          .computeIfAbsent(
              List.of(
                  problemOf(number),
                  run.algorithm().algorithm().name(),
                  run.algorithm().hasOwnCode()),
              key -> IntStream.builder())
          .add(number);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }

  private int problemOf(int number) {
    int found = Arrays.binarySearch(firsts, number);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public String toString() {
    return Numbers.counted(algorithms.size(), "algorithm")
        + " on "
        + Numbers.counted(problems.size(), "problem")
        + ", "
        + runsEach()
        + " each";
  }

  /** Refuses any pair of a problem and an algorithm that could not start on the device. */
  public void check(Device device) {
    forEachPair(
        IntStream.range(0, size()), optimizer -> ROOT.requestOf(optimizer.device(device)).check());
  }

  /**
   * Sets up one of these runs for each pair, which shows whether it fits and its program starts.
   */
  public void dryRun(int[] runs, Device device) {
    forEachPair(
        Arrays.stream(runs), optimizer -> ROOT.requestOf(optimizer.device(device)).dryRun());
  }

  private void forEachPair(IntStream runs, Consumer<Optimizer> check) {
    runs.map(number -> number + 1 - run(number).repetition())
        .distinct()
        .mapToObj(this::run)
        .takeWhile(run -> !Thread.currentThread().isInterrupted())
        .forEach(
            run ->
                new Origin("'" + run.algorithm().label() + "' on '" + run.problem().label() + "'")
                    .run(() -> check.accept(run.optimizer())));
  }
}
