package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;

/** {@link Sqp} from each new best point, with basin hopping in between. */
public final class RestartedSqp implements AskTellSearch {

  private static final int MOST_STEPS_AT_RANDOM = 200;

  private final Sqp descent;
  private final MirroredBox space;
  private final BasinHopping hopping;

  /** The best score of the run when a descent last ended. */
  private Score refined = Score.NONE;

  private boolean refining;
  private int steps;
  private int starts;

  public RestartedSqp(Bounds box) {
    descent = new Sqp(box, 1e-13);
    space = new MirroredBox(box, false);
    hopping = new BasinHopping(box);
  }

  @Override
  public void ask(Round round) {
    if (!descent.pending() && (descent.ended() || (!refining && steps >= MOST_STEPS_AT_RANDOM))) {
      if (starts > 0) {
        hopping.tell(0, descent.position(), descent.score());
      }
      Score leader = round.swarm.bestScore();
      refining = !refining && Gains.beyond(1e-9, leader, refined);
      refined = leader;

      starts++;
      steps = 0;
      descent.begin(
          refining
              ? round.swarm.bestPosition()
              : hopping
                  .next(0, round.random)
                  .orElseGet(() -> space.position(space.random(round.random, 0))));
    }
    steps += descent.pending() ? 0 : 1;
    descent.ask(round);
  }

  @Override
  public boolean pending() {
    return descent.pending();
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
    if (state.has("hopping")) {
      state.part("hopping", hopping);
    }
    state.part("descent", descent);
  }
}
