package io.chaoswarm.study.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are scipy 1.10.1's. */
class StatisticsTest {
  private static final double[] A = {1.1, 2.3, 0.4, 5.6, 3.3, 2.3, 7.1, 0.9, 1.8, 4.4};
  private static final double[] B = {3.9, 6.2, 2.3, 8.8, 7.7, 5.0, 9.4, 4.1, 6.6, 12.0};
  private static final double[] C = {2.0, 3.1, 9.9, 4.4, 0.2, 6.5, 5.1, 3.8, 7.0, 2.9};

  @Test
  void summaryMatchesScipy() {
    Summary of = Summary.of(A);
    assertArrayEquals(
        new double[] {0.4, 1.275, 2.3, 4.125, 7.1, 2.92, 2.1796024102268436},
        new double[] {
          of.least(),
          of.lowerQuartile(),
          of.median(),
          of.upperQuartile(),
          of.most(),
          of.mean(),
          of.deviation()
        },
        1e-14);
  }

  @Test
  void rankSumTestsMatchScipyAndAreCorrectedByHolm() {
    List<RankSum> pairs = RankSum.ofAll(List.of(A, B, C));
    double[] p = {0.009004441423548969, 0.22612669654723117, 0.14046504815835495};
    assertArrayEquals(p, pairs.stream().mapToDouble(RankSum::p).toArray(), 1e-13);
    assertArrayEquals(
        new double[] {3 * p[0], 2 * p[2], 2 * p[2]},
        pairs.stream().mapToDouble(RankSum::holm).toArray(),
        1e-13);
    assertArrayEquals(
        new double[] {0.85, 0.665, 0.3},
        pairs.stream().mapToDouble(RankSum::effect).toArray(),
        1e-13);
    assertEquals(
        List.of(0, -1, -1), pairs.stream().map(pair -> pair.winner(Correction.HOLM)).toList());
    assertArrayEquals(
        new double[] {2 * p[0], p[1], 2 * p[2]},
        pairs.stream().mapToDouble(RankSum::holmFirst).toArray(),
        1e-13);
  }

  @Test
  void smallSamplesGetTheExactTest() {
    assertEquals(
        0.7301587301587302,
        RankSum.ofAll(List.of(Arrays.copyOf(A, 4), Arrays.copyOf(C, 5))).get(0).p(),
        1e-13);
  }

  /** From scipy 1.18's studentized_range, with infinitely many degrees of freedom. */
  @ParameterizedTest
  @CsvSource({
    "2, 5, 0.6, 0.17971249487899976, 0.8765225405765812",
    "3, 4, 1.25, 0.18050893720669348, 1.657246577699061",
    "6, 12, 2.2917, 0.032224538831023275, 2.176498465614788",
    "8, 30, 1.0, 0.7618580323855862, 1.9168958423802864",
    "20, 100, 3.5, 0.004620056569442865, 2.964955075407101"
  })
  void nemenyisTestMatchesScipy(
      int treatments, int blocks, double difference, double p, double critical) {
    Nemenyi test = new Nemenyi(treatments, blocks);
    assertEquals(p, test.p(difference), 1e-10);
    assertEquals(critical, test.criticalDifference(), 1e-8);
  }

  @Test
  void equalSamplesDraw() {
    for (int size : List.of(1, 3, 30)) {
      assertEquals(
          new RankSum(0, 1, 1, 1, 1, 0.5),
          RankSum.ofAll(List.of(new double[size], new double[size])).get(0));
    }
  }

  @Test
  void friedmanMatchesScipyWithTies() {
    Friedman friedman = new Friedman(3);
    for (int i = 0; i < A.length; i++) {
      friedman.add(new double[] {A[i], B[i], i == 0 ? A[0] : C[i]});
    }
    assertEquals(8.358974358974365, friedman.statistic(), 1e-12);
    assertEquals(0.015306354967203225, friedman.p(), 1e-13);
    assertArrayEquals(
        new double[] {1.45, 2.7, 1.85},
        IntStream.range(0, 3).mapToDouble(friedman::meanRank).toArray(),
        1e-13);
  }

  /** From scipy 1.18: exact, with zeros, with ties, and of many pairs. */
  @Test
  void signedRankTestsMatchScipy() {
    assertSignedRank(IntStream.range(0, 10).mapToDouble(k -> C[k] - A[k]), 36, 19, 0.431640625);
    assertSignedRank(DoubleStream.of(0, 3, -1, 4, 0, 5, 9, -2, 6), 25, 3, 0.078125);
    assertSignedRank(
        IntStream.range(0, 30).mapToDouble(k -> k * 7 % 11 - 3),
        312.5,
        65.5,
        0.0029150983697375458);
    assertSignedRank(
        IntStream.range(0, 60).mapToDouble(k -> k % 3 == 0 ? -k - 1 : k + 1),
        1240,
        590,
        0.016733071607703435);
  }

  private static void assertSignedRank(
      DoubleStream differences, double plus, double minus, double p) {
    SignedRank test = SignedRank.of(differences.toArray());
    assertArrayEquals(
        new double[] {plus, minus, p}, new double[] {test.plus(), test.minus(), test.p()}, 1e-12);
  }
}
