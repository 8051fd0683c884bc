package io.chaoswarm.study.stats;

import java.util.Arrays;
import org.apache.commons.statistics.inference.ContinuityCorrection;
import org.apache.commons.statistics.inference.PValueMethod;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/**
 * Wilcoxon's two-sided signed-rank test of paired values, of which less is better. Pairs that are
 * equal are left out, as in scipy.
 *
 * @param plus R+, the sum of the ranks of the pairs in which the first is better
 * @param minus R-, the same for the second
 * @param p NaN if all pairs are equal
 */
public record SignedRank(int pairs, double plus, double minus, double p) {
  /** Up to here the test is exact where there are no ties, as in scipy. */
  private static final int SMALL = 50;

  /** Tests the differences, second minus first. NaN, as from two infinities, counts as a tie. */
  public static SignedRank of(double[] differences) {
    double[] unequal =
        Arrays.stream(differences)
            .filter(each -> Math.abs(each) > 0)
            .map(each -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, each)))
            .toArray();
    int n = unequal.length;
    if (n == 0) {
      return new SignedRank(0, 0, 0, Double.NaN);
    }
    WilcoxonSignedRankTest.Result test =
        WilcoxonSignedRankTest.withDefaults()
            .with(n <= SMALL ? PValueMethod.EXACT : PValueMethod.ASYMPTOTIC)
            .with(ContinuityCorrection.DISABLED)
            .test(unequal);
    return new SignedRank(
        n,
        test.getStatistic(),
        n * (n + 1.0) / 2 - test.getStatistic(),
        Math.min(1, test.getPValue()));
  }
}
