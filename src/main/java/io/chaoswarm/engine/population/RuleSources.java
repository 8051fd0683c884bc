package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.rule.Sources;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.pareto.truncation.CrowdingDistance;
import java.util.Arrays;
import java.util.function.Supplier;

/** What the built-in names of a rule mean for one population. */
record RuleSources(
    Swarm swarm, Population population, Fields fields, Supplier<Iteration> now, int identity)
    implements Sources {

  @Override
  public int size() {
    return fields.size;
  }

  @Override
  public int countOf(String source) {
    return source.equals(Input.ARCHIVE) ? swarm.archive().sizeWhenRead() : size();
  }

  @Override
  public Buffer buffer(String name) {
    return switch (name) {
      case Input.LEADER -> swarm.globalBest().buffer();
      case Input.ARCHIVE -> swarm.archive().buffer();
      default -> fields.get(name);
    };
  }

  @Override
  public double[] table(String name) {
    if (name.equals(Input.ARCHIVE_ROWS)) {
      return swarm.archive().rows();
    } else if (name.equals(Input.VALUES)) {
      return values();
    } else if (name.equals(Input.ARCHIVE_ORDER)) {
      return leastCrowdedFirst();
    }
    boolean present = name.equals(Input.RANKS_NOW) || name.equals(Input.RANKED_NOW);
    int[] ranked = Score.ranked(present ? population.scores() : population.personalBestScores());
    double[] table = new double[ranked.length];
    boolean byRank = name.equals(Input.RANKED) || name.equals(Input.RANKED_NOW);
    for (int rank = 0; rank < ranked.length; rank++) {
      table[byRank ? rank : ranked[rank]] = 1 + (byRank ? ranked[rank] : rank);
    }
    return table;
  }

  /** The archive's members, from 1, in a table that keeps its length. */
  private double[] leastCrowdedFirst() {
    int[] order =
        CrowdingDistance.widestFirst(CrowdingDistance.distances(swarm.archive().objectives()));
    double[] table = new double[swarm.archive().buffer().rows];
    Arrays.setAll(table, place -> place < order.length ? order[place] + 1 : 1);
    return table;
  }

  private double[] values() {
    return population.scores().stream().mapToDouble(Score::value).toArray();
  }

  @Override
  public double number(String name) {
    return switch (name) {
      case "t" -> (double) now.get().number();
      // Past the plan a schedule in t/T stays at its end.
      case "T" -> (double) Math.max(1, Math.max(now.get().planned(), now.get().number()));
      case "spent" -> now.get().progress();
      case Input.ARCHIVE_SIZE -> swarm.archive().size();
      case "n" -> swarm.model().dimension();
      case "N" -> size();
      default -> statistic(name);
    };
  }

  /** Of the finite values, so that one failed point does not spoil every particle's move. */
  private double statistic(String name) {
    double[] finite = Arrays.stream(values()).filter(Double::isFinite).toArray();
    double least = Arrays.stream(finite).min().orElse(Double.NaN);
    double most = Arrays.stream(finite).max().orElse(Double.NaN);
    double mean = 0;
    for (double value : finite) {
      mean += value / finite.length;
    }
    return switch (name) {
      case "fbest" -> least;
      case "fworst" -> most;
      // The mean is clamped, since rounding could take it past the best or the worst value.
      default -> Math.max(least, Math.min(mean, most));
    };
  }
}
