package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@link Lbfgs} from each new best point, with basin hopping in between. When rounds are large, as
 * for a GPU or many workers, enough descents hop side by side to fill most of a round.
 */
public final class RestartedLbfgs implements AskTellSearch {
  /** The gaining steps in a row that show a valley. */
  private static final int VALLEY = 5;

  private final Bounds box;
  private final boolean many;
  private final BasinHopping hopping;

  /** The only descent that refines the run's best point; the others just hop. */
  private final Lbfgs first;

  private final List<Lbfgs> others = new ArrayList<>();

  /** The run's best score when a descent last finished refining it. */
  private Score refined = Score.NONE;

  private int starts;
  private int otherStarts;

  /** With many variables, the first descent is from near the centre. */
  public RestartedLbfgs(Bounds box, boolean many) {
    this.many = many;
    this.box = box;
    hopping = new BasinHopping(box);
    first = new Lbfgs(new MirroredBox(box, false), many);
  }

  /** A search that skips the central start, and so begins at the best point in any dimension. */
  static RestartedLbfgs fromTheBest(Bounds box, boolean many) {
    RestartedLbfgs search = new RestartedLbfgs(box, many);
    search.starts = 2;
    return search;
  }

  @Override
  public void ask(Round round) {
    List<Lbfgs> stepping = pending() ? descents().filter(Lbfgs::pending).toList() : begin(round);
    for (Lbfgs descent : stepping) {
      descent.ask(round, hopping.lowest(), () -> refined = round.swarm.bestScore());
    }
  }

  /** Restarts the descents that have ended, and returns those that take the next step. */
  private List<Lbfgs> begin(Round round) {
    Score leader = round.swarm.bestScore();
    boolean due = Gains.beyondRounding(leader, refined);
    if (first.ended() || (due && !first.refining && leader.beats(first.score))) {
      starts++;
      restart(0, first, space(), due, round.random);
      if (many && starts == 1) {
        // Other searches' long jumps leave errors in the best point that a descent is slow to fix.
        first.start(space(), space().random(round.random, MirroredBox.CENTRAL), due);
        return List.of(first);
      }
    }
    if (first.refining) {
      first.follow(round.swarm);
      return List.of(first);
    }
    grow(3 * round.unit / 4 / (first.space.free.length + 1) - 1);
    for (int k = 0; k < others.size(); k++) {
      Lbfgs other = others.get(k);
      if (other.ended()) {
        otherStarts++;
        restart(k + 1, other, other.space, false, round.random);
      }
    }
    return descents().toList();
  }

  private void restart(
      int walker, Lbfgs descent, MirroredBox space, boolean refining, RandomStream random) {
    if (descent.started()) {
      hopping.tell(walker, descent.position(), descent.score);
    }
    Optional<double[]> hop = refining ? Optional.empty() : hopping.next(walker, random);
    descent.start(space, hop.map(space::point).orElseGet(() -> space.random(random, 0)), refining);
  }

  private void grow(int count) {
    while (others.size() < count) {
      others.add(new Lbfgs(new MirroredBox(box, false), many));
    }
  }

  private Stream<Lbfgs> descents() {
    return Stream.concat(Stream.of(first), others.stream());
  }

  private MirroredBox space() {
    return new MirroredBox(box, starts % 2 == 0);
  }

  @Override
  public boolean pending() {
    return descents().anyMatch(Lbfgs::pending);
  }

  /** Whether a long series of steps from the best point has gained, which shows a smooth valley. */
  public boolean foundValley() {
    return first.refining && first.streak >= VALLEY;
  }

  @Override
  public int starts() {
    return starts + otherStarts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    refined = state.score("refined", refined);
    first.state(state);
    first.space = space();
    if (state.has("hopping")) {
      state.part("hopping", hopping);
    }
    if (state.has("others")) {
      otherStarts = state.count("other starts", otherStarts);
      grow(state.count("others", others.size()));
      for (int k = 0; k < others.size(); k++) {
        state.part("other " + k, others.get(k));
      }
    }
  }
}
