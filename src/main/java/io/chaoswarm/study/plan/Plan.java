package io.chaoswarm.study.plan;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.bridge.Optimizers;
import io.chaoswarm.table.Origin;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A study's runs, numbered by problem, then algorithm, then repetition.
 *
 * @param inputs the files that no output may replace
 */
public record Plan(
    String title,
    List<StudyProblem> problems,
    List<StudyAlgorithm> algorithms,
    Rules rules,
    List<Path> inputs) {
  /** What holds for all runs. The budget is the stop options of {@code run}. */
  public record Rules(
      int runs, long seed, TreeMap<String, String> budget, double tolerance, Precision precision)
      implements Serializable {}

  public int size() {
    return problems.size() * algorithms.size() * rules.runs();
  }

  public PlannedRun run(int number) {
    int cell = number / rules.runs();
    return new PlannedRun(
        problems.get(cell / algorithms.size()),
        algorithms.get(cell % algorithms.size()),
        number % rules.runs() + 1,
        rules);
  }

  /** Refuses any pair of a problem and an algorithm that could not start on the device. */
  public void check(Device device) {
    forEachPair(
        IntStream.range(0, size()), optimizer -> Optimizers.check(optimizer.device(device)));
  }

  /**
   * Sets up one of these runs for each pair, which shows whether it fits and its program starts.
   */
  public void dryRun(int[] runs, Device device) {
    forEachPair(Arrays.stream(runs), optimizer -> optimizer.device(device).start().close());
  }

  private void forEachPair(IntStream runs, Consumer<Optimizer> check) {
    runs.map(number -> number / rules.runs() * rules.runs())
        .distinct()
        .mapToObj(this::run)
        .takeWhile(run -> !Thread.currentThread().isInterrupted())
        .forEach(
            run ->
                new Origin("'" + run.algorithm().label() + "' on '" + run.problem().label() + "'")
                    .run(() -> check.accept(run.optimizer())));
  }
}
