package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds points of a constrained Pareto front by {@link Sqp}: first each objective's own minimum,
 * and then points in the front's gaps, where one objective is minimised and the others are held to
 * the gap's middle (the epsilon-constraint method of Haimes et al. 1971).
 */
public final class FrontDescent implements Stateful {
  private static final int MOST_STEPS = 25;
  private static final int MOST_STEPS_TO_AN_END = 100;

  /**
   * The period, in descents, of minimising one objective again: its minimum may have been local.
   */
  private static final int ENDS_EVERY = 25;

  private final Sqp descent;
  private final Archive archive;
  private int starts;
  private int stepsLeft;

  public FrontDescent(Bounds box, Archive archive) {
    descent = new Sqp(box, 1e-5);
    this.archive = archive;
  }

  /** Does one step of a descent. */
  public void step(Population swarm, Iteration now) {
    if (descent.ended() || stepsLeft == 0) {
      begin(now.random());
    }
    stepsLeft--;
    do {
      Round round = new Round(swarm, now);
      descent.ask(round);
      round.evaluate();
    } while (descent.pending() && !swarm.exhausted());
  }

  private void begin(RandomStream random) {
    double[][] front = archive.objectives();
    int objectives = front[0].length;
    double[] limits = new double[objectives];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    boolean toAnEnd = starts < objectives || starts % ENDS_EVERY == 0 || front.length < 2;
    int aim = starts < objectives ? starts : random.below(objectives);
    double[] position;
    if (toAnEnd) {
      position =
          archive.position(
              IntStream.range(0, front.length)
                  .boxed()
                  .min(Comparator.comparingDouble(k -> front[k][aim]))
                  .orElseThrow());
    } else {
      int[] gap = gap(front, random);
      Arrays.setAll(limits, k -> k == aim ? limits[k] : (front[gap[0]][k] + front[gap[1]][k]) / 2);
      position = archive.position(gap[0]);
      Algebra.add(position, 0.5, Algebra.difference(archive.position(gap[1]), position));
    }
    starts++;
    stepsLeft = toAnEnd ? MOST_STEPS_TO_AN_END : MOST_STEPS;
    descent.problem.aim(aim, limits);
    descent.begin(position);
  }

  /** Two members adjacent in a random objective, drawn in proportion to the gap between them. */
  private static int[] gap(double[][] front, RandomStream random) {
    int by = random.below(front[0].length);
    List<Integer> order =
        IntStream.range(0, front.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> front[k][by]))
            .toList();
    double[] sums = new double[front.length];
    for (int k = 1; k < sums.length; k++) {
      double[] sides = Algebra.difference(front[order.get(k)], front[order.get(k - 1)]);
      double area = Math.abs(sides[by] * (sides.length == 2 ? sides[1 - by] : 1));
      sums[k] = sums[k - 1] + (Double.isFinite(area) ? area : 0);
    }
    double drawn = random.uniform() * sums[sums.length - 1];
    int chosen =
        IntStream.range(1, sums.length).filter(k -> sums[k] >= drawn).findFirst().orElse(1);
    return new int[] {order.get(chosen - 1), order.get(chosen)};
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    stepsLeft = state.count("steps left", stepsLeft);
    state.part("descent", descent);
  }
}
