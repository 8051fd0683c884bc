package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;

/**
 * Simulated annealing, one chain for each particle. A step changes one coordinate by {@code W
 * 10^(-ku) (2z - 1)}, and a rise of the value is accepted with probability {@code exp(-rise / T)}.
 * Over a cycle, T falls geometrically from the mean size of the first changes, and k grows.
 */
final class Annealing implements Method.Search {
  private static final double FIRST_DECADES = 1;
  private static final double LAST_DECADES = 7;

  /** The changes that the first temperature is measured from. */
  private static final int SAMPLES = 20;

  private static final Setting COOLING =
      Setting.share("cooling", 1e-10, "a cycle's last temperature over its first");
  private static final Setting CYCLE =
      Setting.whole("cycle", 0, 0, 1_000_000_000, "the iterations of one cooling; 0 is the run");
  private static final Setting MAP = Setting.map("uniform");

  static final Method METHOD =
      new Method(
          "annealing",
          "simulated annealing, one chain a particle",
          List.of(COOLING, CYCLE, MAP),
          settings -> 16,
          (settings, particles) -> Demand.of(particles, 5),
          Annealing::new);

  private final Swarm swarm;
  private final Method.Plan plan;
  private final double cooling;
  private final long cycle;
  private final Streams streams;

  private List<Score> scores = List.of();
  private double firstTemperature;
  private int samples;

  private Annealing(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    cooling = settings.number(COOLING);
    cycle = settings.count(CYCLE) > 0 ? settings.count(CYCLE) : Math.max(1, plan.iterations());
    streams = Streams.of(settings.map(MAP), plan.chaos(0), 0, swarm.particles());
  }

  @Override
  public void begin() {
    swarm.scatter();
    scores = swarm.scores();
  }

  @Override
  public void step(long iteration) {
    double done = (double) (iteration % cycle) / (double) cycle;
    Dice dice = plan.dice(iteration);
    Cells chosen = new Cells();
    for (int chain = 0; chain < swarm.particles(); chain++) {
      chosen.add(chain, dice.below(swarm.box().dimension()));
    }
    double[] before = swarm.read(Field.POSITION, chosen);
    double decades = FIRST_DECADES + (LAST_DECADES - FIRST_DECADES) * done;
    swarm.write(Field.POSITION, proposals(chosen, before, decades, dice));
    List<Score> proposed = swarm.evaluate(Group.SWARM, swarm.particles());

    double cooled = StrictMath.pow(cooling, done);
    Cells undone = new Cells();
    for (int chain = 0; chain < before.length; chain++) {
      if (accepts(scores.get(chain), proposed.get(chain), cooled, dice.next())) {
        scores.set(chain, proposed.get(chain));
      } else {
        undone.add(chain, chosen.coordinate(chain), before[chain]);
      }
    }
    swarm.write(Field.POSITION, undone);
  }

  private Cells proposals(Cells chosen, double[] before, double decades, Dice dice) {
    Box box = swarm.box();
    double[] z = streams.next();
    Cells proposals = new Cells();
    for (int chain = 0; chain < before.length; chain++) {
      int d = chosen.coordinate(chain);
      double reach = box.width(d) * StrictMath.pow(10, -decades * dice.next());
      proposals.add(chain, d, box.clamp(d, before[chain] + reach * (2 * z[chain] - 1)));
    }
    return proposals;
  }

  /** No temperature buys a greater violation. */
  private boolean accepts(Score current, Score proposed, double cooled, double chance) {
    double rise = proposed.value() - current.value();
    if (samples < SAMPLES && Double.isFinite(rise) && rise != 0) {
      firstTemperature += (Math.abs(rise) - firstTemperature) / ++samples;
    }
    return !current.beats(proposed)
        || (proposed.violation() == current.violation()
            && chance < StrictMath.exp(-rise / (firstTemperature * cooled)));
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).field(Field.POSITION);
    scores = Score.kept(scores, ledger);
    streams.keep(ledger);
    firstTemperature = ledger.number(firstTemperature);
    samples = ledger.whole(samples);
  }
}
