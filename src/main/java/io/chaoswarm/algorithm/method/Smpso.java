package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Archive;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.pareto.thinning.Crowding;
import io.chaoswarm.support.Ledger;
import java.util.List;

/**
 * The speed-constrained multi-objective swarm (Nebro et al. 2009). Each particle draws c1 and c2
 * from [1.5, 2.5] and one r1 and r2, and follows the less crowded of two members of the archive:
 * {@code v = chi (0.1 v + c1 r1 (p - x) + c2 r2 (g - x))}. Every sixth then mutates.
 */
final class Smpso implements Method.Search {
  private static final Setting W = Setting.w(0.1);
  private static final Setting ARCHIVE = Setting.archive(100);
  private static final int MUTATED_EVERY = 6;

  static final Method METHOD =
      new Method(
          "smpso",
          "the speed-constrained multi-objective swarm (Nebro et al. 2009)",
          List.of(W, ARCHIVE, Variation.MUTATION, Variation.MUTATION_INDEX),
          settings -> 100,
          (settings, size) -> new Demand(size, 0, settings.count(ARCHIVE), size, size, 8),
          Smpso::new);

  private final Swarm swarm;
  private final Method.Plan plan;
  private final double inertia;
  private final Variation variation;
  private final Archive archive;

  private Smpso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    inertia = settings.number(W);
    variation =
        new Variation(
            swarm.box(),
            settings.number(Variation.MUTATION),
            settings.count(Variation.MUTATION_INDEX));
    archive = swarm.keepArchive(settings.count(ARCHIVE), Crowding.STEPWISE);
  }

  @Override
  public void begin() {
    swarm.scatter();
    archive.update();
  }

  @Override
  public void step(long iteration) {
    fly(swarm, archive, inertia, variation, plan.dice(iteration));
    archive.update();
  }

  /** Moves, mutates and evaluates a swarm. */
  static void fly(Swarm swarm, Archive archive, double inertia, Variation variation, Dice dice) {
    Pull pull = new Pull(0, 0, 0, 0.5, Wall.REBOUND, Topology.GLOBAL);
    Steering steering = new Steering(pull, Steering.Draws.NONE, swarm.particles());
    double[] room = Crowding.distances(archive.objectives());
    int[] guides = new int[swarm.particles()];
    for (int particle = 0; particle < guides.length; particle++) {
      int one = dice.below(room.length);
      int other = (one + 1 + dice.below(room.length - 1)) % room.length;
      guides[particle] = archive.members().get(room[other] > room[one] ? other : one).guide();
      double c1 = 1.5 + dice.next();
      double c2 = 1.5 + dice.next();
      double chi = constriction(c1 + c2);
      steering.inertia(particle, chi * inertia);
      steering.pulls(particle, chi * c1 * dice.next(), chi * c2 * dice.next());
    }
    steering.follow(guides);
    swarm.moveOnly(steering);
    mutate(swarm, variation, dice);
    swarm.evaluateAndKeep();
  }

  /** Without Clerc's absolute value, as in the paper: half of the particles are pushed away. */
  private static double constriction(double phi) {
    return phi <= 4 ? 1 : 2 / (2 - phi - Math.sqrt(phi * phi - 4 * phi));
  }

  private static void mutate(Swarm swarm, Variation variation, Dice dice) {
    Cells chosen = new Cells();
    for (int particle = 0; particle < swarm.particles(); particle += MUTATED_EVERY) {
      for (int d = variation.nextMutated(-1, dice);
          d < swarm.box().dimension();
          d = variation.nextMutated(d, dice)) {
        chosen.add(particle, d);
      }
    }
    double[] before = swarm.read(Field.POSITION, chosen);
    Cells changes = new Cells();
    for (int cell = 0; cell < before.length; cell++) {
      int d = chosen.coordinate(cell);
      changes.add(chosen.point(cell), d, variation.mutated(d, before[cell], dice));
    }
    swarm.write(Field.POSITION, changes);
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
  }
}
