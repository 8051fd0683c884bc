package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Archive;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.pareto.thinning.Contribution;
import io.chaoswarm.support.Ledger;
import io.chaoswarm.support.Powers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The default for several objectives. An smpso swarm and changes to the archive's members take
 * turns, and the archive keeps the points that add most to what it dominates.
 */
final class MoHybrid implements Method.Search {
  private static final int FLIGHT_EVERY = 5;
  private static final double CROSSED = 0.3;
  private static final double DIFFERED = 0.2;

  /** Of the crossed points. */
  private static final double MUTATED = 0.5;

  /** Of the changes to one coordinate, those that go anywhere in its range. */
  private static final double ANYWHERE = 0.3;

  /** The others are as likely in each of three decades below the width. */
  private static final double LOG_OF_LEAST_REACH = Powers.log(1e-3);

  private static final int INDEX = 20;
  private static final double INERTIA = 0.1;
  private static final Setting ARCHIVE = Setting.archive(100);
  private static final Setting MAP = Setting.map("uniform");

  static final Method METHOD =
      new Method(
          "mo-hybrid",
          "a swarm in turns with crossover, differences and one-coordinate search",
          List.of(ARCHIVE, MAP),
          settings -> 100,
          (settings, size) -> new Demand(size, size, settings.count(ARCHIVE), size, size, 50),
          MoHybrid::new);

  private final Swarm swarm;
  private final Method.Plan plan;
  private final Box box;
  private final Variation variation;
  private final Streams streams;
  private final Archive archive;

  private MoHybrid(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    box = swarm.box();
    variation = new Variation(box, -1, INDEX);
    streams = Streams.of(settings.map(MAP), plan.chaos(0), 0, swarm.particles());
    archive = swarm.keepArchive(settings.count(ARCHIVE), new Contribution());
  }

  @Override
  public void begin() {
    swarm.scatter();
    archive.update();
  }

  @Override
  public void step(long iteration) {
    Dice dice = plan.dice(iteration);
    if (iteration % FLIGHT_EVERY == 0) {
      Smpso.fly(swarm, archive, INERTIA, variation, dice);
    } else {
      List<double[]> trials = new ArrayList<>();
      for (double z : streams.next()) {
        trials.add(trial(dice, z));
      }
      swarm.score(Group.TRIALS, Rows.of(trials), trials.size());
    }
    archive.update();
  }

  private double[] trial(Dice dice, double z) {
    double[] parent = member(dice);
    double[] other = member(dice);
    double[] point = parent.clone();
    double kind = dice.next();
    if (kind < CROSSED && other != parent) {
      variation.cross(point, other.clone(), INDEX, dice);
      if (dice.next() < MUTATED) {
        variation.mutate(point, dice);
      }
    } else if (kind < CROSSED + DIFFERED && other != parent) {
      double[] from = member(dice);

      double scale = dice.next();
      Arrays.setAll(point, d -> box.clamp(d, point[d] + scale * (other[d] - from[d])));
    } else {
      int d = dice.below(point.length);
      double reach = box.width(d) * Powers.exp(LOG_OF_LEAST_REACH * dice.next());
      point[d] =
          dice.next() < ANYWHERE ? box.at(d, z) : box.clamp(d, point[d] + reach * (2 * z - 1));
    }
    return point;
  }

  private double[] member(Dice dice) {
    return archive.members().get(dice.below(archive.members().size())).position();
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    streams.keep(ledger);
  }
}
