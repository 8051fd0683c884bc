package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The comprehensive learning swarm (Liang et al. 2006): {@code v = w v + c r (e - x)}, where each
 * coordinate of e is that of some particle's best position. Unlike the paper's, particles stay in
 * the box.
 */
final class Clpso implements Method.Search {
  private static final Setting C = Setting.number("c", 1.49445, 0, 10, "the pull to the exemplars");
  private static final Setting W_START =
      Setting.number("w_start", 0.9, 0, 10, "the first inertia weight");
  private static final Setting W_END =
      Setting.number("w_end", 0.4, 0, 10, "the last inertia weight");
  private static final Setting GAP =
      Setting.count("gap", 7, "iterations without gain after which a particle gets new exemplars");
  private static final Setting VELOCITY_LIMIT = Setting.velocityLimit(0.2);

  static final Method METHOD =
      new Method(
          "clpso",
          "the comprehensive learning swarm, for many local minima (Liang et al. 2006)",
          List.of(C, W_START, W_END, GAP, VELOCITY_LIMIT),
          settings -> 40,
          (settings, size) -> new Demand(size, 0, size, size, size, 5, Demand.Extra.EXEMPLARS),
          Clpso::new);

  private final Swarm swarm;
  private final Settings settings;
  private final Method.Plan plan;
  private final double[] chances;
  private final int[] idle;
  private List<Score> bests = List.of();

  private Clpso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.settings = settings;
    this.plan = plan;
    chances = new double[swarm.particles()];
    Arrays.setAll(
        chances,
        i ->
            0.05
                + 0.45
                    * StrictMath.expm1(10.0 * i / Math.max(1, chances.length - 1))
                    / StrictMath.expm1(10));
    idle = new int[chances.length];
    Arrays.fill(idle, settings.count(GAP));
  }

  @Override
  public void begin() {
    swarm.scatter();
    bests = swarm.scores();
  }

  @Override
  public void step(long iteration) {
    Lessons lessons = new Lessons(idle.length);
    int[] ranked = Score.ranked(bests);
    for (int i = 0; i < idle.length; i++) {
      lessons.ranks[ranked[i]] = i;
      lessons.chances[i] = idle[i] < settings.count(GAP) ? Lessons.KEEP : chances[i];
      idle[i] %= settings.count(GAP);
    }
    swarm.teach(lessons);

    double w =
        settings.number(W_START)
            + (settings.number(W_END) - settings.number(W_START)) * plan.shareDone(iteration);
    Pull pull =
        new Pull(
            w,
            0,
            settings.number(C),
            settings.number(VELOCITY_LIMIT),
            Wall.REFLECT,
            Topology.GLOBAL);
    Steering steering = new Steering(pull, Steering.Draws.FOR_EACH_COORDINATE, idle.length);
    steering.follow(IntStream.range(0, idle.length).toArray());
    swarm.move(steering);

    List<Score> scores = swarm.scores();
    for (int i = 0; i < idle.length; i++) {
      boolean gained = scores.get(i).beats(bests.get(i));
      idle[i] = gained ? 0 : idle[i] + 1;
      bests.set(i, gained ? scores.get(i) : bests.get(i));
    }
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    swarm.state(ledger).field(Field.EXEMPLAR);
    bests = Score.kept(bests, ledger);
    Arrays.setAll(idle, i -> ledger.whole(idle[i]));
  }
}
