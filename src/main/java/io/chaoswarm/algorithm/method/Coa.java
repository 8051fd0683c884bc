package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.ChaoticPoints;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;

/**
 * Chaos optimisation (Li and Jiang 1997). The first carrier spreads chaotic points over the box,
 * {@code lo + W z}, and the second around the best, {@code x* + a W (2z - 1)}. Unlike the paper's,
 * the second is two-sided, shrinks when it stalls, and in the end hands back to the first.
 */
final class Coa implements Method.Search {
  private enum Preset {
    DEFAULT,
    PAPER
  }

  private enum Restart {
    KEEP,
    FORGET
  }

  private static final Setting PRESET =
      Setting.choice("preset", Preset.DEFAULT, "'paper' suits the paper's loose targets");
  private static final Setting FIRST_STALL =
      Setting.count("first_stall", 10, "batches without gain that end the first carrier")
          .butWith(PRESET, Preset.PAPER, 1);
  private static final Setting SECOND_STALL =
      Setting.count("second_stall", 5, "batches without gain that shrink the second")
          .butWith(PRESET, Preset.PAPER, 1)
          .unlessPrinted();
  private static final Setting RADIUS =
      Setting.share("radius", 0.4, "the second's first reach, as a share of the box's width")
          .butWith(Setting.PRINTED, true, 0.01)
          .butWith(PRESET, Preset.PAPER, 0.5);
  private static final Setting SHRINK =
      Setting.share("shrink", 0.25, "what the reach is multiplied by")
          .butWith(PRESET, Preset.PAPER, 0.4)
          .unlessPrinted();
  private static final Setting FLOOR =
      Setting.share("floor", 1e-6, "the reach below which the first carrier starts again")
          .butWith(PRESET, Preset.PAPER, 1e-3)
          .unlessPrinted();
  private static final Setting RESTART =
      Setting.choice("restart", Restart.KEEP, "whether the centre outlasts that new start")
          .butWith(PRESET, Preset.PAPER, Restart.FORGET)
          .unlessPrinted();
  private static final Setting MAP = Setting.map("logistic");

  static final Method METHOD =
      new Method(
          "coa",
          "chaos optimisation with two carriers (Li and Jiang 1997)",
          List.of(
              PRESET,
              FIRST_STALL,
              SECOND_STALL,
              RADIUS,
              SHRINK,
              FLOOR,
              RESTART,
              MAP,
              Setting.PRINTED),
          settings -> settings.choice(PRESET, Preset.class) == Preset.PAPER ? 4 : 10,
          (settings, particles) -> Demand.of(particles, 4),
          Coa::new);

  private final Swarm swarm;
  private final Settings settings;
  private final Box box;
  private final boolean printed;
  private final ChaoticPoints chaos;

  private double[] centre = new double[0];
  private Score centreScore = Score.NONE;
  private boolean firstCarrier = true;
  private double radius;
  private int stalled;

  private Coa(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.settings = settings;
    box = swarm.box();
    printed = settings.printed();
    chaos = new ChaoticPoints(settings.map(MAP), plan.chaos(0), box);
  }

  @Override
  public void begin() {
    swarm.scatter(chaos.next(swarm.particles(), box));
    takeBest(swarm.scores());
  }

  @Override
  public void step(long iteration) {
    Box region = firstCarrier ? box : box.around(centre, printed ? 0 : radius, radius);
    takeBest(swarm.place(Group.SWARM, chaos.next(swarm.particles(), region)));
  }

  /** An equal point is taken too, so that the centre can cross a plateau. */
  private void takeBest(List<Score> scores) {
    int best = Score.best(scores, 0, scores.size());
    // The batch that finds a first centre has nothing to improve on.
    boolean improved = !centreScore.equals(Score.NONE) && scores.get(best).beats(centreScore);
    stalled = improved ? 0 : stalled + 1;
    if (!centreScore.beats(scores.get(best))) {
      centreScore = scores.get(best);
      centre = swarm.positions(best)[0];
    }
    chooseCarrier();
  }

  private void chooseCarrier() {
    if (firstCarrier && stalled >= settings.count(FIRST_STALL)) {
      firstCarrier = false;
      radius = settings.number(RADIUS);
      stalled = 0;
    } else if (!firstCarrier && !printed && stalled >= settings.count(SECOND_STALL)) {
      radius *= settings.number(SHRINK);
      stalled = 0;
      firstCarrier = radius < settings.number(FLOOR);
      if (firstCarrier && settings.choice(RESTART, Restart.class) == Restart.FORGET) {
        centreScore = Score.NONE;
      }
    }
  }

  @Override
  public void keep(Ledger ledger) {
    chaos.keep(ledger);
    centre = ledger.row(centre);
    centreScore = centreScore.kept(ledger);
    firstCarrier = ledger.flag(firstCarrier);
    radius = ledger.number(radius);
    stalled = ledger.whole(stalled);
  }
}
