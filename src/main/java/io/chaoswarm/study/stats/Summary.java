package io.chaoswarm.study.stats;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Quantile;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/** A sample's place and spread. The mean and the deviation leave out what is not finite. */
public record Summary(
    double least,
    double lowerQuartile,
    double median,
    double upperQuartile,
    double most,
    double mean,
    double deviation) {
  private static final Quantile LINEAR =
      Quantile.withDefaults().with(Quantile.EstimationMethod.HF7).withCopy(true);

  public static Summary of(double[] sample) {
    double[] finite = Arrays.stream(sample).filter(Double::isFinite).toArray();
    double[] at = LINEAR.evaluate(sample, 0, 0.25, 0.5, 0.75, 1);
    return new Summary(
        at[0],
        at[1],
        at[2],
        at[3],
        at[4],
        Mean.of(finite).getAsDouble(),
        finite.length < 2 ? Double.NaN : StandardDeviation.of(finite).getAsDouble());
  }

  public static double[] quartiles(double[] sample) {
    return LINEAR.evaluate(sample, 0.25, 0.5, 0.75);
  }
}
