package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Pairs;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;

/**
 * A swarm whose pulls follow Arnold's cat map (Wang 2010), with {@code w = 0.95 * 0.99^k}, one r1
 * and r2 for each particle, and a kick in one coordinate. Unlike the paper's, the pulls are twice
 * the map's values, and the kick is occasional and grows with the box.
 */
final class ArnoldPso implements Method.Search {
  /** A cycle of period 3. */
  private static final Pairs.Pair PRINTED_START = new Pairs.Pair(0.5, 0.5);

  private static final Setting W_START =
      Setting.number("w_start", 0.95, 0, 10, "the inertia weight before any decay");
  private static final Setting DECAY =
      Setting.share("decay", 0.99, "what each iteration multiplies it by");
  private static final Setting PULL =
      Setting.number("pull", 2, 0, 10, "c1 and c2 over the map's two values")
          .butWith(Setting.PRINTED, true, 1.0);
  private static final Setting KICK_CHANCE =
      Setting.number("kick_chance", 0.2, 0, 1, "how likely a particle is kicked in an iteration")
          .butWith(Setting.PRINTED, true, 1.0);
  private static final Setting VELOCITY_LIMIT = Setting.velocityLimit(0.5);
  private static final Setting MAP = Setting.map("arnold");

  static final Method METHOD =
      new Method(
          "arnold-pso",
          "a swarm driven by Arnold's cat map (Wang 2010)",
          List.of(W_START, DECAY, PULL, KICK_CHANCE, VELOCITY_LIMIT, MAP, Setting.PRINTED),
          settings -> 20,
          (settings, particles) -> Demand.of(particles, 2),
          ArnoldPso::new);

  private final Swarm swarm;
  private final Settings settings;
  private final Method.Plan plan;
  private final boolean printed;
  private final Pairs chaos;

  private ArnoldPso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.settings = settings;
    this.plan = plan;
    printed = settings.printed();
    chaos = new Pairs(settings.map(MAP), plan.chaos(0), printed ? PRINTED_START : null);
  }

  @Override
  public void begin() {
    swarm.scatter();
  }

  @Override
  public void step(long iteration) {
    Pairs.Pair pair = chaos.next();
    double c1 = settings.number(PULL) * pair.x();
    double c2 = settings.number(PULL) * pair.y();
    double w =
        settings.number(W_START) * StrictMath.pow(settings.number(DECAY), (double) iteration + 1);
    // A weight that has all but vanished would make subnormal products, which are slow.
    Pull pull = Pull.clamped(w < 0x1p-60 ? 0 : w, c1, c2, settings.number(VELOCITY_LIMIT));
    Steering steering = new Steering(pull, Steering.Draws.NONE, swarm.particles());
    double kickChance = settings.number(KICK_CHANCE);
    Dice dice = plan.dice(iteration);
    for (int particle = 0; particle < swarm.particles(); particle++) {
      steering.pulls(particle, c1 * dice.next(), c2 * dice.next());
      if (dice.next() < kickChance) {
        int d = dice.below(swarm.box().dimension());
        double scale = printed ? 1 : swarm.box().width(d);
        steering.kick(particle, d, dice.next() * (dice.next() - 0.5) * scale);
      }
    }
    swarm.move(steering);
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    chaos.keep(ledger);
  }
}
