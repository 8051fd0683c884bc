package io.chaoswarm.study;

import io.chaoswarm.study.report.Outputs;
import io.chaoswarm.study.report.Totals;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What a study found. Its folder has every run. It is immutable. */
public final class StudyResult {
  private final Path folder;
  private final Totals totals;
  private final int planned;
  private final int fresh;
  private final List<String> notices;

  StudyResult(Path folder, Totals totals, int planned, int fresh, List<String> notices) {
    this.folder = folder;
    this.totals = totals;
    this.planned = planned;
    this.fresh = fresh;
    this.notices = notices;
  }

  /** Each algorithm's label and mean Friedman rank, from the best. */
  public Map<String, Double> ranking() {
    return Collections.unmodifiableMap(totals.ranking());
  }

  /** The values of an algorithm's runs on a problem, in their order; NaN where none was found. */
  public double[] values(String problem, int dimension, String algorithm) {
    double[] values = totals.values().get(List.of(problem, dimension, algorithm));
    if (values == null) {
      throw new IllegalArgumentException(
          "the study has no runs of '"
              + algorithm
              + "' on '"
              + problem
              + "' with "
              + Numbers.counted(dimension, "variable"));
    }
    return values.clone();
  }

  /** A line for each run that failed. */
  public List<String> failures() {
    return List.copyOf(totals.failures());
  }

  /**
   * What the study warned of, such as stored runs of code that may have changed since. Each was
   * also logged, or printed on standard error in a program that has no SLF4J logger.
   */
  public List<String> notices() {
    return notices;
  }

  /** The runs that have ended, of all that were planned. */
  public StudyProgress progress() {
    return new StudyProgress(totals.ended(), planned);
  }

  /** The number of runs that this call did, without those that the folder already held. */
  public int newRuns() {
    return fresh;
  }

  /** The page that shows it all. */
  public Path report() {
    return folder.resolve(Outputs.REPORT);
  }

  @Override
  public String toString() {
    return progress() + ", ranked " + ranking();
  }
}
