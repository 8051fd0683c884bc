package io.chaoswarm.study.stats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;

/**
 * A two-sided rank-sum test of two samples.
 *
 * @param holm the p-value after Holm's correction over all pairs
 * @param holmFirst the same over the pairs of the first sample, if it is one of them
 * @param effect Vargha and Delaney's A: how often a run of the first beats one of the second
 */
public record RankSum(
    int first, int second, double p, double holm, double holmFirst, double effect) {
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
              new RankSum(first, second, p, p, p, 1 - test.getStatistic() / a.length / b.length));
        }
      }
    }
    Map<RankSum, Double> overAll = holm(plain);
    Map<RankSum, Double> overFirst = new HashMap<>(overAll);
    overFirst.putAll(holm(plain.stream().filter(pair -> pair.first == 0).toList()));
    return plain.stream()
        .map(
            pair ->
                new RankSum(
                    pair.first,
                    pair.second,
                    pair.p,
                    overAll.getOrDefault(pair, 1.0),
                    overFirst.getOrDefault(pair, 1.0),
                    pair.effect))
        .toList();
  }

  private static Map<RankSum, Double> holm(List<RankSum> family) {
    Map<RankSum, Double> corrected = new HashMap<>();
    double adjusted = 0;
    for (RankSum each :
        family.stream().sorted(Comparator.comparingDouble(pair -> pair.p)).toList()) {
      adjusted = Math.min(1, Math.max(adjusted, each.p * (family.size() - corrected.size())));
      corrected.put(each, adjusted);
    }
    return corrected;
  }

  /**
   * The least sample size at which the first of {@code samples} samples can differ significantly
   * from another, without ties.
   */
  public static int fewestRuns(int samples, Correction correction) {
    double pairs =
        switch (correction) {
          case NONE -> 1;
          case HOLM_FIRST -> samples - 1;
          case HOLM -> samples * (samples - 1) / 2.0;
        };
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

  public double corrected(Correction correction) {
    return switch (correction) {
      case NONE -> p;
      case HOLM_FIRST -> holmFirst;
      case HOLM -> holm;
    };
  }

  /** The sample that is significantly better, or -1. */
  public int winner(Correction correction) {
    return corrected(correction) >= SIGNIFICANT ? -1 : effect > 0.5 ? first : second;
  }
}
