package io.chaoswarm.algorithm.method;

import io.chaoswarm.algorithm.stage.Competition;
import io.chaoswarm.algorithm.stage.Coordinates;
import io.chaoswarm.algorithm.stage.Covariance;
import io.chaoswarm.algorithm.stage.Descent;
import io.chaoswarm.algorithm.stage.Differences;
import io.chaoswarm.algorithm.stage.Stage;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The default for one objective. Several searches take turns, each with a share of the evaluations
 * that grows while it improves the best point. No share depends on the budget, so a longer run
 * continues a shorter one.
 */
final class Auto implements Method.Search {
  /** Past this, a covariance matrix takes too long to learn. */
  private static final int MOST_FOR_COVARIANCE = 150;

  /** What multiplies the weight of a stage that has lately improved the best point. */
  private static final double BOOST = 5;

  /** A gain stays recent for 20 evaluations a variable, and this share of those before it. */
  private static final double MEMORY = 0.2;

  private static final Setting COVARIANCE =
      Setting.onOrOff("covariance", "CMA-ES with restarts, up to 150 variables");
  private static final Setting COMPETITION =
      Setting.onOrOff("competition", "the competitive swarm, above that");
  private static final Setting DIFFERENCES =
      Setting.onOrOff("differences", "differential evolution");
  private static final Setting COORDINATES =
      Setting.onOrOff("coordinates", "a search along single coordinates");
  private static final Setting DESCENT =
      Setting.onOrOff("descent", "quasi-Newton descent, without constraints");

  static final Method METHOD =
      new Method(
          "auto",
          "several searches in turns, by the problem's size and their success",
          List.of(COVARIANCE, COMPETITION, DIFFERENCES, COORDINATES, DESCENT),
          settings -> isLarge(settings) ? Competition.usualParticles(settings.dimension()) : 64,
          (settings, size) ->
              new Demand(
                  size,
                  0,
                  1,
                  size,
                  size,
                  16,
                  isLarge(settings) ? Demand.Extra.ROSTER : Demand.Extra.NONE),
          Auto::new);

  /** A stage and its account. */
  private static final class Turn {
    final String name;
    final Stage stage;
    final double weight;

    /** Its evaluations over its weight; the stage with the least goes next. */
    double clock;

    long evaluations;
    long gainedAt;

    Turn(Setting setting, Stage stage, double weight) {
      name = setting.key();
      this.stage = stage;
      this.weight = weight;
    }
  }

  private final Swarm swarm;
  private final Method.Plan plan;
  private final List<Turn> turns = new ArrayList<>();
  private int finder = -1;
  private long gainedAt;
  private Score lastClearGain = Score.NONE;

  private Auto(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    Model model = swarm.model();
    boolean constrained = model.columns().constraints() > 0;
    boolean movable = IntStream.range(0, model.dimension()).anyMatch(d -> swarm.box().width(d) > 0);
    if (movable && settings.isOn(COORDINATES)) {
      turns.add(new Turn(COORDINATES, new Coordinates(swarm), 1));
    }
    if (movable && !constrained && settings.isOn(DESCENT)) {
      turns.add(new Turn(DESCENT, new Descent(swarm), 1));
    }
    if (movable && !isLarge(settings) && settings.isOn(COVARIANCE)) {
      turns.add(new Turn(COVARIANCE, new Covariance(swarm), 10));
    }
    if (isLarge(settings) && settings.isOn(COMPETITION)) {
      turns.add(
          new Turn(
              COMPETITION, new Competition(swarm, Competition.usualSocial(swarm.particles())), 3));
    }
    boolean rugged = constrained || model.variables().stepped();
    if (turns.isEmpty() || ((rugged || !isLarge(settings)) && settings.isOn(DIFFERENCES))) {
      turns.add(new Turn(DIFFERENCES, new Differences(swarm), rugged ? 10 : 2));
    }
  }

  private static boolean isLarge(Settings settings) {
    return settings.dimension() > MOST_FOR_COVARIANCE;
  }

  @Override
  public void begin() {
    swarm.scatter();
    for (Turn turn : turns) {
      if (turn.stage instanceof Competition competition) {
        competition.enlist();
      }
    }
  }

  /** An iteration is as many turns as evaluate at least a swarm's worth of points. */
  @Override
  public void step(long iteration) {
    Dice dice = plan.dice(iteration);
    long end = swarm.evaluations() + swarm.particles();
    for (long spent = 1; spent > 0 && swarm.evaluations() < end; ) {
      spent = take(Collections.min(turns, Comparator.comparingDouble(turn -> turn.clock)), dice);
    }
  }

  private long take(Turn turn, Dice dice) {
    long before = swarm.evaluations();
    Score best = swarm.leaderScore();
    turn.stage.step(dice);
    long spent = swarm.evaluations() - before;
    turn.evaluations += spent;
    Score now = swarm.leaderScore();
    if (now.clearlyBeats(best)) {
      turn.gainedAt = turn.evaluations;
      finder = turns.indexOf(turn);
    }
    if (now.clearlyBeats(lastClearGain, 1e-6)) {
      lastClearGain = now;
      gainedAt = swarm.evaluations();
    }
    boolean gaining =
        (double) (turn.evaluations - turn.gainedAt)
            < 20.0 * swarm.box().dimension() + MEMORY * (double) turn.gainedAt;
    turn.clock += (double) spent / (turn.weight * (gaining ? BOOST : 1));
    return spent;
  }

  @Override
  public boolean settles() {
    return true;
  }

  /**
   * When the second half of the run has gained nothing, or at a limit that grows with the
   * dimension.
   */
  @Override
  public boolean settled() {
    long dimension = swarm.box().dimension();
    long patience = Math.max(gainedAt, Math.min(10_000 * dimension, 200_000));
    return swarm.evaluations()
        >= Math.min(gainedAt + patience, Math.min(1_000_000 + 4000 * dimension, 10_000_000));
  }

  @Override
  public List<Method.Account> accounts() {
    return turns.stream()
        .filter(turn -> turn.evaluations > 0)
        .map(
            turn ->
                new Method.Account(
                    turn.name,
                    turn.evaluations,
                    turn.stage.starts(),
                    turns.indexOf(turn) == finder))
        .toList();
  }

  @Override
  public void keep(Ledger ledger) {
    finder = ledger.whole(finder);
    gainedAt = ledger.word(gainedAt);
    lastClearGain = lastClearGain.kept(ledger);
    for (Turn turn : turns) {
      turn.clock = ledger.number(turn.clock);
      turn.evaluations = ledger.word(turn.evaluations);
      turn.gainedAt = ledger.word(turn.gainedAt);
      turn.stage.keep(ledger);
    }
  }
}
