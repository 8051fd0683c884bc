package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.chaos.ChaoticMap;

/**
 * A swarm whose pulls follow Arnold's cat map (Wang 2010), with {@code w = 0.95 * 0.99^t}, one r1
 * and r2 for each particle, and a kick in one coordinate. Unlike the paper's, the pulls are twice
 * the map's values, and the kick is occasional and grows with the box.
 */
final class ArnoldPso implements Strategy {
  private static final Setting<Double> W_START =
      Setting.number("w_start", 0.95, 0, 10, "the inertia weight before any decay");
  private static final Setting<Double> DECAY =
      Setting.share("decay", 0.99, "what each iteration multiplies it by");
  private static final Setting<Double> PULL =
      Setting.number("pull", 2, 0, 10, "c1 and c2 over the map's two values")
          .butWith(Common.PRINTED, true, 1.0);
  private static final Setting<Double> KICK_CHANCE =
      Setting.number("kick_chance", 0.2, 0, 1, "how likely a particle is kicked in an iteration")
          .butWith(Common.PRINTED, true, 1.0);
  private static final Setting<Double> VELOCITY_LIMIT = Common.velocityLimit(0.5);
  private static final Setting<ChaoticMap> MAP = Setting.map("arnold");

  static final Algorithm ALGORITHM =
      Algorithm.builder("arnold-pso", ArnoldPso::new)
          .summary("a swarm driven by Arnold's cat map (Wang 2010)")
          .settings(W_START, DECAY, PULL, KICK_CHANCE, VELOCITY_LIMIT, MAP, Common.PRINTED)
          .particles(20)
          .exchanges(0)
          .build();

  private final Settings settings;
  private final Rule move;
  private final boolean arnold;

  /** Arnold's map has two variables of its own; any other needs two orbits. */
  private final ChaoticSequences chaos;

  /** The paper's own orbit, a cycle of period 3 that no guard breaks; else it is empty. */
  private double[] unguarded;

  private ArnoldPso(Setup setup) {
    settings = setup.settings();
    boolean printed = settings.get(Common.PRINTED);
    String kick = printed ? "kick" : "kick*(upper - lower)";
    move =
        Common.flight("w*v + r1*(p - x) + r2*(g - x) + if(j == kicked, " + kick + ", 0)", "limit")
            .particle(
                "r1 = c1*rand()",
                "r2 = c2*rand()",
                "kicked = if(rand() < chance, randint(1, n), 0)",
                "kick = rand()*(rand() - 0.5)")
            .wall("clamp")
            .with("chance", settings.get(KICK_CHANCE))
            .with("limit", settings.get(VELOCITY_LIMIT));
    arnold = settings.get(MAP).name().equals("arnold");
    chaos = setup.chaos(arnold ? 1 : 2);
    unguarded = arnold && printed ? new double[] {0.5, 0.5} : new double[0];
  }

  @Override
  public void step(Population swarm, Iteration now) {
    double[] pair = nextPair();
    double w = settings.get(W_START) * StrictMath.pow(settings.get(DECAY), (double) now.number());
    // A weight that has all but vanished would make subnormal products, which are slow.
    swarm.update(
        move.with("w", w < 0x1p-60 ? 0 : w)
            .with("c1", settings.get(PULL) * pair[0])
            .with("c2", settings.get(PULL) * pair[1]));
  }

  private double[] nextPair() {
    if (unguarded.length == 0) {
      return new double[] {chaos.next(0), arnold ? chaos.second(0) : chaos.next(1)};
    }
    unguarded[0] = (unguarded[0] + unguarded[1]) % 1;
    unguarded[1] = (unguarded[0] + unguarded[1]) % 1;
    return unguarded;
  }

  @Override
  public void state(State state) {
    unguarded = state.numbers("unguarded", unguarded);
  }
}
