package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A swarm with chaotic local search (Liu and Yang 2021). After each move the elite try their
 * chaotic orbits, a region shrinks around the best point, and the others are drawn anew in it.
 * Unlike the paper's, a region that has collapsed becomes the box again.
 */
final class ClsPso implements Strategy {
  private static final Setting<Double> W = Common.w(0.8);
  private static final Setting<Double> C1 = Common.c1(2);
  private static final Setting<Double> C2 = Common.c2(2);
  private static final Setting<Double> ELITE =
      Setting.share("elite", 0.2, "the share of particles that search chaotically");
  private static final Setting<Integer> CHAOS_STEPS =
      Common.count("chaos_steps", 10, "the points that each of them tries");
  private static final Setting<Double> FLOOR =
      Common.unlessPrinted(
          Setting.share(
              "floor", 1e-6, "the share of the box's width below which the region is reset"));

  private static final Rule MOVE = Common.flight("g").wall("clamp").with("limit", 1);
  private static final Rule ON_ORBITS = Rule.step("x = low + (high - low)*z").wall("clamp");
  private static final Rule ANEW = Rule.step("x = low + (high - low)*rand()").wall("clamp");

  static final Algorithm ALGORITHM =
      Algorithm.builder("cls-pso", ClsPso::new)
          .summary("a swarm with chaotic local search (Liu and Yang 2021)")
          .settings(W, C1, C2, ELITE, CHAOS_STEPS, FLOOR, Setting.map("logistic"), Common.PRINTED)
          .particles(50)
          .evaluations(
              (settings, size) ->
                  2L * size + eliteOf(settings, size) * (settings.get(CHAOS_STEPS) - 1L))
          .exchanges(12)
          .build();

  private final Settings settings;
  private final Bounds box;
  private final Rule move;

  /** The corners of the region. */
  private double[] low;

  private double[] high;

  private ClsPso(Setup setup) {
    settings = setup.settings();
    box = setup.bounds();
    move =
        MOVE.with("w", settings.get(W)).with("c1", settings.get(C1)).with("c2", settings.get(C2));
    low = new double[box.dimension()];
    high = new double[box.dimension()];
    resetRegion();
  }

  private static int eliteOf(Settings settings, int particles) {
    return (int) Math.max(1, Math.round(settings.get(ELITE) * particles));
  }

  @Override
  public void step(Population swarm, Iteration now) {
    swarm.update(move);
    int[] ranked = Score.ranked(swarm.scores());
    int count = eliteOf(settings, swarm.size());
    // Neighbours are quicker to read together.
    Arrays.sort(ranked, 0, count);
    Arrays.sort(ranked, count, ranked.length);
    searchOrbits(swarm, Arrays.copyOf(ranked, count), now);
    shrinkRegion(swarm.bestPosition(), now.random().uniform());
    swarm.scatter(inRegion(ANEW).on(Arrays.copyOfRange(ranked, count, ranked.length)));
  }

  private Rule inRegion(Rule rule) {
    return rule.withVector("low", low).withVector("high", high);
  }

  private void searchOrbits(Population swarm, int[] elite, Iteration now) {
    int steps = settings.get(CHAOS_STEPS);
    double[][] starts = swarm.positions(elite);
    for (double[] start : starts) {
      for (int d = 0; d < start.length; d++) {
        start[d] = Math.min(Math.max((start[d] - low[d]) / (high[d] - low[d]), 0), 1);
      }
    }
    List<Score> scores = swarm.scores();
    List<Score> tried =
        swarm.tryCandidates(
            elite.length * steps, inRegion(ON_ORBITS).withRows("z", now.orbits(starts, steps)));
    int[] best = new int[elite.length];
    Arrays.setAll(best, k -> k * steps + Score.best(tried.subList(k * steps, (k + 1) * steps)));
    int[] gained =
        IntStream.range(0, elite.length)
            .filter(k -> tried.get(best[k]).beats(scores.get(elite[k])))
            .toArray();
    swarm.replace(
        Arrays.stream(gained).map(k -> elite[k]).toArray(),
        Arrays.stream(gained).map(k -> best[k]).toArray());
  }

  private void shrinkRegion(double[] leader, double reach) {
    boolean collapsed = !settings.get(Common.PRINTED);
    double floor = settings.get(FLOOR);
    for (int d = 0; d < low.length; d++) {
      double centre = Math.max(low[d], Math.min(leader[d], high[d]));
      double half = reach * (high[d] - low[d]);
      low[d] = Math.max(low[d], centre - half);
      high[d] = Math.min(high[d], centre + half);
      collapsed &= high[d] - low[d] <= floor * box.width(d);
    }
    if (collapsed) {
      resetRegion();
    }
  }

  private void resetRegion() {
    Arrays.setAll(low, box::lower);
    Arrays.setAll(high, box::upper);
  }

  @Override
  public void state(State state) {
    low = state.numbers("low", low);
    high = state.numbers("high", high);
  }
}
