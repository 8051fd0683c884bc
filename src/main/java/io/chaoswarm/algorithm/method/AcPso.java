package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.ChaoticPoints;
import io.chaoswarm.chaos.stream.Maps;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;

/**
 * The adaptive chaotic swarm (Xu 2017): each particle's inertia follows its fitness, and a chaotic
 * search around the best point ends each iteration. Unlike the paper's, that search changes one
 * coordinate at a time, and its best point replaces one particle and not all.
 */
final class AcPso implements Method.Search {
  private static final int PAPERS_PARTICLES = 30;

  /** A local change is as likely in each of so many decades below the half-width. */
  private static final double DECADES = 6;

  private static final Setting C1 = Setting.c1(2);
  private static final Setting C2 = Setting.c2(2);
  private static final Setting VELOCITY_LIMIT = Setting.velocityLimit(0.1);
  private static final Setting CANDIDATES =
      Setting.count("candidates", 30, "chaotic points an iteration, for each 30 particles");
  private static final Setting MAP = Setting.map("logistic");

  static final Method METHOD =
      new Method(
          "acpso",
          "an adaptive chaotic swarm (Xu 2017)",
          List.of(
              AdaptiveInertia.LEAST,
              AdaptiveInertia.MOST,
              C1,
              C2,
              VELOCITY_LIMIT,
              CANDIDATES,
              MAP,
              Setting.PRINTED),
          settings -> PAPERS_PARTICLES,
          AcPso::demand,
          AcPso::new);

  private final Swarm swarm;
  private final Method.Plan plan;
  private final Box box;
  private final boolean printed;
  private final int candidates;
  private final Pull pull;
  private final AdaptiveInertia inertia;
  private final ChaoticPoints points;
  private final Streams streams;

  private List<Score> scores = List.of();

  private AcPso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    box = swarm.box();
    printed = settings.printed();
    candidates = candidatesOf(settings, swarm.particles());
    pull =
        Pull.clamped(0, settings.number(C1), settings.number(C2), settings.number(VELOCITY_LIMIT));
    inertia = AdaptiveInertia.of(settings);
    points = new ChaoticPoints(settings.map(MAP), plan.chaos(0), box);
    streams = Streams.of(settings.map(MAP), plan.chaos(1), 0, box.dimension());
  }

  private static int candidatesOf(Settings settings, int particles) {
    return Demand.trials(
        (long) settings.count(CANDIDATES)
            * Math.max(particles, PAPERS_PARTICLES)
            / PAPERS_PARTICLES);
  }

  private static Demand demand(Settings settings, int particles) {
    int candidates = candidatesOf(settings, particles);
    return new Demand(
        particles, Math.max(particles, candidates), 1, 2L * particles, particles + candidates, 12);
  }

  /** Keeps the better half of twice as many chaotic points as there are particles. */
  @Override
  public void begin() {
    int particles = swarm.particles();
    swarm.scatter(points.next(particles, box));
    scores = swarm.scores();
    List<Score> tried = swarm.place(Group.TRIALS, points.next(particles, box));
    int[] own = Score.ranked(scores);
    int[] rivals = Score.ranked(tried);
    int[] taken = swarm.allUnchanged();
    for (int rank = 0; rank < particles; rank++) {
      int weakest = own[particles - 1 - rank];
      if (tried.get(rivals[rank]).beats(scores.get(weakest))) {
        taken[weakest] = rivals[rank];
      }
    }
    adopt(taken, tried);
    Box speeds = box.around(new double[box.dimension()], pull.speedLimit(), pull.speedLimit());
    ChaoticPoints uniform = new ChaoticPoints(Maps.UNIFORM, plan.chaos(2), speeds);
    swarm.write(Field.VELOCITY, uniform.next(particles, speeds));
  }

  @Override
  public void step(long iteration) {
    Steering steering = new Steering(pull, Steering.Draws.FOR_EACH_COORDINATE, swarm.particles());
    inertia.steer(steering, scores, swarm.leaderScore(), plan.shareDone(iteration));
    swarm.move(steering);
    scores = swarm.scores();

    Dice dice = plan.dice(iteration);
    List<Score> tried =
        printed ? swarm.place(Group.TRIALS, points.next(candidates, box)) : varyLeader(dice);
    int best = Score.best(tried, 0, candidates);
    int[] taken = swarm.allUnchanged();
    if (printed) {
      Arrays.fill(taken, best);
    } else {
      taken[dice.below(taken.length)] = best;
    }
    adopt(taken, tried);
  }

  /**
   * Tries copies of the leader, each with one coordinate changed: every other one only a little.
   */
  private List<Score> varyLeader(Dice dice) {
    double[] leader = swarm.leaderPosition();
    Cells changes = new Cells();
    for (int trial = 0; trial < candidates; trial++) {
      int d = dice.below(leader.length);
      double z = streams.next(d);
      if (trial % 2 == 0) {
        changes.add(trial, d, box.at(d, z));
      } else {
        double reach = box.width(d) / 2 * StrictMath.pow(10, -DECADES * dice.next());
        changes.add(trial, d, box.clamp(d, leader[d] + reach * (2 * z - 1)));
      }
    }
    swarm.write(Field.GUIDE_POSITION, Rows.of(List.of(leader)));
    swarm.copy(Field.GUIDE_POSITION, Field.TRIAL_POSITION, new int[candidates]);
    swarm.write(Field.TRIAL_POSITION, changes);
    return swarm.evaluate(Group.TRIALS, candidates);
  }

  private void adopt(int[] taken, List<Score> tried) {
    swarm.adopt(taken);
    for (int particle = 0; particle < taken.length; particle++) {
      if (taken[particle] != Backend.UNCHANGED) {
        scores.set(particle, tried.get(taken[particle]));
      }
    }
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    scores = Score.kept(scores, ledger);
    points.keep(ledger);
    streams.keep(ledger);
  }
}
