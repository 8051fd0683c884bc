package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import java.util.List;

/**
 * Chaos optimisation (Li and Jiang 1997). The first carrier spreads chaotic points over the box,
 * and the second around the best. Unlike the paper's, the second is two-sided, shrinks when it
 * stalls, and in the end hands back to the first.
 */
final class Coa implements Strategy {
  private enum Preset {
    DEFAULT,
    PAPER
  }

  private enum Restart {
    KEEP,
    FORGET
  }

  private static final Setting<Preset> PRESET =
      Setting.choice("preset", Preset.DEFAULT, "'paper' suits the paper's loose targets");
  private static final Setting<Integer> FIRST_STALL =
      Common.count("first_stall", 10, "batches without gain that end the first carrier")
          .butWith(PRESET, Preset.PAPER, 1);
  private static final Setting<Integer> SECOND_STALL =
      Common.unlessPrinted(
              Common.count("second_stall", 5, "batches without gain that shrink the second"))
          .butWith(PRESET, Preset.PAPER, 1);
  private static final Setting<Double> RADIUS =
      Setting.share("radius", 0.4, "the second's first reach, as a share of the box's width")
          .butWith(Common.PRINTED, true, 0.01)
          .butWith(PRESET, Preset.PAPER, 0.5);
  private static final Setting<Double> SHRINK =
      Common.unlessPrinted(Setting.share("shrink", 0.25, "what the reach is multiplied by"))
          .butWith(PRESET, Preset.PAPER, 0.4);
  private static final Setting<Double> FLOOR =
      Common.unlessPrinted(
              Setting.share("floor", 1e-6, "the reach below which the first carrier starts again"))
          .butWith(PRESET, Preset.PAPER, 1e-3);
  private static final Setting<Restart> RESTART =
      Common.unlessPrinted(
              Setting.choice("restart", Restart.KEEP, "whether the centre outlasts that new start"))
          .butWith(PRESET, Preset.PAPER, Restart.FORGET);

  private static final Rule SECOND_CARRIER =
      Rule.step("x = centre + (upper - lower)*((radius + below)*z - below)").wall("clamp");

  static final Algorithm ALGORITHM =
      Algorithm.builder("coa", Coa::new)
          .summary("chaos optimisation with two carriers (Li and Jiang 1997)")
          .settings(
              PRESET,
              FIRST_STALL,
              SECOND_STALL,
              RADIUS,
              SHRINK,
              FLOOR,
              RESTART,
              Setting.map("logistic"),
              Common.PRINTED)
          .particles((settings, dimension) -> settings.get(PRESET) == Preset.PAPER ? 4 : 10)
          .withoutPersonalBests()
          .build();

  private final Settings settings;
  private final boolean printed;
  private final ChaoticSequences chaos;
  private double[] centre = new double[0];
  private Score centreScore = Score.NONE;
  private boolean firstCarrier = true;
  private double radius;
  private int stalled;

  private Coa(Setup setup) {
    settings = setup.settings();
    printed = settings.get(Common.PRINTED);
    chaos = setup.chaos(setup.bounds().dimension());
  }

  @Override
  public void start(Population points, Iteration now) {
    step(points, now);
  }

  @Override
  public void step(Population points, Iteration now) {
    Rule carrier =
        firstCarrier
            ? Common.OVER_THE_BOX
            : SECOND_CARRIER
                .withVector("centre", centre)
                .with("radius", radius)
                .with("below", printed ? 0 : radius);
    points.scatter(carrier.withRows("z", chaos.rows()));
    List<Score> scores = points.scores();
    int best = Score.best(scores);
    // The batch that finds a first centre has nothing to improve on.
    boolean improved = !centreScore.equals(Score.NONE) && scores.get(best).beats(centreScore);
    stalled = improved ? 0 : stalled + 1;
    // An equal point is taken too, so that the centre can cross a plateau.
    if (!centreScore.beats(scores.get(best))) {
      centreScore = scores.get(best);
      centre = points.positions(best)[0];
    }
    chooseCarrier();
  }

  private void chooseCarrier() {
    if (firstCarrier && stalled >= settings.get(FIRST_STALL)) {
      firstCarrier = false;
      radius = settings.get(RADIUS);
      stalled = 0;
    } else if (!firstCarrier && !printed && stalled >= settings.get(SECOND_STALL)) {
      radius *= settings.get(SHRINK);
      stalled = 0;
      firstCarrier = radius < settings.get(FLOOR);
      if (firstCarrier && settings.get(RESTART) == Restart.FORGET) {
        centreScore = Score.NONE;
      }
    }
  }

  @Override
  public void state(State state) {
    centre = state.numbers("centre", centre);
    centreScore = state.score("centre score", centreScore);
    firstCarrier = state.flag("first carrier", firstCarrier);
    radius = state.number("radius", radius);
    stalled = state.count("stalled", stalled);
  }
}
