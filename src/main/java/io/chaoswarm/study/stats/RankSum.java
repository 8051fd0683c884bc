package io.chaoswarm.study.stats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;

/**
 * A two-sided rank-sum test of two samples.
 *
 * @param holm the p-value after Holm's correction over all pairs
 * @param effect Vargha and Delaney's A: how often a run of the first beats one of the second
 */
public record RankSum(int first, int second, double p, double holm, double effect) {
  public static final double SIGNIFICANT = 0.05;

  /** Up to here the test is exact where there are no ties, as in scipy. */
  private static final int SMALL = 8;

  /** Of all pairs of samples that are not empty. */
  public static List<RankSum> ofAll(List<double[]> samples) {
    List<RankSum> plain = new ArrayList<>();
    for (int first = 0; first < samples.size(); first++) {
      for (int second = first + 1; second < samples.size(); second++) {
        double[] a = samples.get(first);
        double[] b = samples.get(second);
        if (a.length > 0 && b.length > 0) {
          MannWhitneyUTest.Result test =
              MannWhitneyUTest.withDefaults()
                  .with(
                      Math.min(a.length, b.length) <= SMALL
                          ? PValueMethod.EXACT
                          : PValueMethod.ASYMPTOTIC)
                  .test(a, b);
          double p = test.getPValue() < 1 ? test.getPValue() : 1;
          plain.add(
              new RankSum(first, second, p, p, 1 - test.getStatistic() / a.length / b.length));
        }
      }
    }
    List<RankSum> corrected = new ArrayList<>();
    double holm = 0;
    for (RankSum each : plain.stream().sorted(Comparator.comparingDouble(RankSum::p)).toList()) {
      holm = Math.min(1, Math.max(holm, each.p * (plain.size() - corrected.size())));
      corrected.add(new RankSum(each.first, each.second, each.p, holm, each.effect));
    }
    corrected.sort(Comparator.comparingInt(RankSum::first).thenComparingInt(RankSum::second));
    return corrected;
  }

  /**
   * The least size at which the first of so many samples, without ties, can differ significantly.
   */
  public static int fewestRuns(int samples) {
    double pairs = samples * (samples - 1) / 2.0;
    return IntStream.iterate(2, size -> size + 1)
        .filter(
            size ->
                pairs * ofAll(List.of(counting(0, size), counting(size, size))).get(0).p()
                    < SIGNIFICANT)
        .findFirst()
        .orElseThrow();
  }

  private static double[] counting(int first, int count) {
    return IntStream.range(first, first + count).asDoubleStream().toArray();
  }

  /** The sample that is significantly better, or -1. */
  public int winner() {
    return holm >= SIGNIFICANT ? -1 : effect > 0.5 ? first : second;
  }
}
