package io.chaoswarm.study.stats;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;

/** Ranks several treatments over blocks, with Friedman's test corrected for ties. */
public final class Friedman {
  private final double[] rankSums;
  private double squares;
  private int blocks;

  public Friedman(int treatments) {
    rankSums = new double[treatments];
  }

  /** Takes in one value of each treatment. */
  public void add(double[] block) {
    double[] ranks = new NaturalRanking().apply(block);
    for (int i = 0; i < ranks.length; i++) {
      rankSums[i] += ranks[i];
      squares += offCentre(ranks[i]);
    }
    blocks++;
  }

  private double offCentre(double rank) {
    double distance = rank - (rankSums.length + 1) / 2.0;
    return distance * distance;
  }

  public int blocks() {
    return blocks;
  }

  public double meanRank(int treatment) {
    return rankSums[treatment] / blocks;
  }

  public Nemenyi postHoc() {
    return new Nemenyi(rankSums.length, blocks);
  }

  public double statistic() {
    return (rankSums.length - 1.0)
        * blocks
        * blocks
        * Arrays.stream(rankSums).map(sum -> offCentre(sum / blocks)).sum()
        / squares;
  }

  /** NaN where nothing differs, or there is only one block. */
  public double p() {
    return blocks < 2 || squares == 0
        ? Double.NaN
        : ChiSquaredDistribution.of(rankSums.length - 1.0).survivalProbability(statistic());
  }
}
