package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Orbits;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A swarm with chaotic local search (Liu and Yang 2021). After each move the elite try their
 * chaotic orbits, a region shrinks around the best point, and the others are drawn anew in it.
 * Unlike the paper's, a region that has collapsed becomes the box again.
 */
final class ClsPso implements Method.Search {
  private static final Setting W = Setting.w(0.8);
  private static final Setting C1 = Setting.c1(2);
  private static final Setting C2 = Setting.c2(2);
  private static final Setting ELITE =
      Setting.share("elite", 0.2, "the share of particles that search chaotically");
  private static final Setting CHAOS_STEPS =
      Setting.count("chaos_steps", 10, "the points that each of them tries");
  private static final Setting FLOOR =
      Setting.share("floor", 1e-6, "the share of the box's width below which the region is reset")
          .unlessPrinted();
  private static final Setting MAP = Setting.map("logistic");

  static final Method METHOD =
      new Method(
          "cls-pso",
          "a swarm with chaotic local search (Liu and Yang 2021)",
          List.of(W, C1, C2, ELITE, CHAOS_STEPS, FLOOR, MAP, Setting.PRINTED),
          settings -> 50,
          ClsPso::demand,
          ClsPso::new);

  private final Swarm swarm;
  private final Settings settings;
  private final Method.Plan plan;
  private final Pull pull;
  private final int steps;

  private Box region;

  private ClsPso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.settings = settings;
    this.plan = plan;
    pull = Pull.clamped(settings.number(W), settings.number(C1), settings.number(C2), 1);
    steps = settings.count(CHAOS_STEPS);
    region = swarm.box();
  }

  private static int eliteOf(Settings settings, int particles) {
    return (int) Math.max(1, Math.round(settings.number(ELITE) * particles));
  }

  private static Demand demand(Settings settings, int particles) {
    int elite = eliteOf(settings, particles);
    int trials = Demand.trials((long) elite * settings.count(CHAOS_STEPS));
    return new Demand(particles, trials, 0, particles, 2L * particles - elite + trials, 12);
  }

  @Override
  public void begin() {
    swarm.scatter();
  }

  @Override
  public void step(long iteration) {
    swarm.move(pull);
    List<Score> scores = swarm.scores();
    int[] elite = Arrays.copyOf(Score.ranked(scores), eliteOf(settings, swarm.particles()));
    // Neighbours are quicker to read together.
    Arrays.sort(elite);
    searchOrbits(elite, scores, plan.chaos(iteration));
    shrinkRegion(plan.dice(iteration).next());
    swarm.scatterAllBut(elite, region);
  }

  private void searchOrbits(int[] elite, List<Score> scores, Dice dice) {
    Rows orbits =
        new Orbits(settings.map(MAP), dice, region, List.of(swarm.positions(elite)), steps);
    List<Score> tried = swarm.place(Group.TRIALS, orbits);
    int[] taken = swarm.allUnchanged();
    for (int member = 0; member < elite.length; member++) {
      int best = Score.best(tried, member * steps, (member + 1) * steps);
      if (tried.get(best).beats(scores.get(elite[member]))) {
        taken[elite[member]] = best;
      }
    }
    swarm.adopt(taken);
  }

  private void shrinkRegion(double reach) {
    double[] centre = swarm.leaderPosition();
    Arrays.setAll(centre, d -> region.clamp(d, centre[d]));
    region = region.around(centre, reach, reach).within(region);
    Box box = swarm.box();
    double floor = settings.number(FLOOR);
    if (!settings.printed()
        && IntStream.range(0, box.dimension())
            .allMatch(d -> region.width(d) <= floor * box.width(d))) {
      region = box;
    }
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    region = region.kept(ledger);
  }
}
