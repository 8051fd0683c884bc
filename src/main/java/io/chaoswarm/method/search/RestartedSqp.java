package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;

/** {@link Sqp} from each new best point, and between those from random ones. */
public final class RestartedSqp implements AskTellSearch {
  /** Its weight while it refines the best point, since it may gain nothing until it is feasible. */
  private static final double PROMISE = 30;

  /** A descent that has taken so many steps has had its chance. */
  private static final int FAVOURED_STEPS = 40;

  private static final int MOST_STEPS_AT_RANDOM = 200;

  private final Sqp descent;
  private final MirroredBox space;

  /** The best score of the run when a descent last ended. */
  private Score refined = Score.NONE;

  private boolean refining;
  private int steps;
  private int starts;
  private int refinements;

  public RestartedSqp(Bounds box) {
    descent = new Sqp(box, 1e-13);
    space = new MirroredBox(box, false);
  }

  @Override
  public void ask(Round round) {
    if (!descent.pending() && (descent.ended() || (!refining && steps >= MOST_STEPS_AT_RANDOM))) {
      Score leader = round.swarm.bestScore();
      refining = !refining && Gains.beyond(1e-9, leader, refined);
      refined = leader;
      refinements += refining ? 1 : 0;
      starts++;
      steps = 0;
      descent.begin(
          refining ? round.swarm.bestPosition() : space.position(space.random(round.random, 0)));
    }
    steps += descent.pending() ? 0 : 1;
    descent.ask(round);
  }

  @Override
  public boolean pending() {
    return descent.pending();
  }

  @Override
  public double promise() {
    return refining && steps < FAVOURED_STEPS ? PROMISE / refinements : 0;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    refined = state.score("refined", refined);
    refining = state.flag("refining", refining);
    steps = state.count("steps", steps);
    starts = state.count("starts", starts);
    refinements = state.count("refinements", refinements);
    state.part("descent", descent);
  }
}
