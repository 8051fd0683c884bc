package io.chaoswarm.reproduce;

import io.chaoswarm.Result;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.statistics.inference.MannWhitneyUTest;

/** A claim, and what each run of each variant gave. */
public final class Finding {
  /** Low, since a table makes dozens of comparisons. */
  private static final double SIGNIFICANT = 0.01;

  /** How the chaotic map did beside uniform numbers. */
  public enum Chaos {
    BETTER,
    SAME,
    WORSE
  }

  private final Claim claim;
  private final Map<Variant, double[]> runs = new EnumMap<>(Variant.class);

  Finding(Claim claim, int count) {
    this.claim = claim;
    Experiment experiment = claim.experiment();
    if (experiment != null) {
      experiment.variants().forEach(variant -> runs.put(variant, new double[count]));
    }
  }

  /** Notes a run. Threads may note different runs at once. */
  void note(Variant variant, int run, Result result) {
    Objects.requireNonNull(runs.get(variant))[run] = claim.measure().ofRun().applyAsDouble(result);
  }

  public Claim claim() {
    return claim;
  }

  /** The measure over all runs, or NaN if the experiment has no such variant. */
  public double figure(Variant variant) {
    double[] values = runs.get(variant);
    return values == null ? Double.NaN : claim.measure().overRuns().applyAsDouble(values);
  }

  /** Whether a variant reaches the paper's figure; empty if either is missing. */
  public Optional<Boolean> reached(Variant variant) {
    return runs.containsKey(variant) && !Double.isNaN(claim.paper())
        ? Optional.of(claim.measure().reaches(figure(variant), claim.paper()))
        : Optional.empty();
  }

  /** By a two-sided rank-sum test of the runs; empty for a method without chaos. */
  public Optional<Chaos> chaos() {
    double[] ours = runs.get(Variant.OURS);
    double[] uniform = runs.get(Variant.UNIFORM);
    if (ours == null || uniform == null) {
      return Optional.empty();
    }
    MannWhitneyUTest.Result test = MannWhitneyUTest.withDefaults().test(ours, uniform);
    boolean oursIsMore = test.getStatistic() > ours.length * (double) uniform.length / 2;
    return Optional.of(
        !(test.getPValue() < SIGNIFICANT)
            ? Chaos.SAME
            : oursIsMore == claim.measure().moreIsBetter() ? Chaos.BETTER : Chaos.WORSE);
  }
}
