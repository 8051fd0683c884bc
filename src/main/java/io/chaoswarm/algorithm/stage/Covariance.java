package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CMA-ES with restarts (after Hansen 2009). Most of its effort goes to populations that double each
 * time, which smooth ripples over, and the rest to small ones with short steps.
 */
public final class Covariance implements Stage {
  private static final double WIDE = 0.2;
  private static final double SMALL_SHARE = 0.25;
  private static final double FORGIVEN_SHARE = 0.3;

  private static final int LARGEST = 4096;

  private final Swarm swarm;
  private Unfolded space;
  private final int smallest;
  private int large;
  private boolean small;

  /** How far the small populations are behind their share of the evaluations. */
  private double owed;

  private int starts;
  private @Nullable Gaussian gaussian;
  private Plateau plateau = new Plateau(0, 0);

  public Covariance(Swarm swarm) {
    this.swarm = swarm;
    space = new Unfolded(swarm.box(), false);
    smallest = Math.max(swarm.particles() / 4, 4 + (int) (3 * StrictMath.log(space.free.length)));
  }

  private Unfolded space() {
    return new Unfolded(swarm.box(), starts % 2 == 1);
  }

  private Gaussian restart(Dice dice) {
    starts++;
    space = space();
    small = owed > 0 && starts > 2;
    large = small ? large : Math.max(smallest, Math.min(2 * large, LARGEST));
    int population = small ? smallest : large;
    int window = 10 + 30 * space.free.length / population;
    plateau = new Plateau(window, 300 + 9 * window);
    return new Gaussian(
        space.random(dice, 0.1),
        small ? WIDE * StrictMath.pow(0.01, dice.next()) : WIDE,
        population,
        space.finest());
  }

  @Override
  public void step(Dice dice) {
    Gaussian current = gaussian == null ? restart(dice) : gaussian;
    double[][] normals = new double[current.population][];
    double[][] steps = new double[current.population][];
    for (int i = 0; i < steps.length; i++) {
      normals[i] = dice.normals(space.free.length);
      steps[i] = current.step(normals[i]);
    }
    List<Score> scores =
        new Batches(swarm).evaluate(steps.length, i -> space.position(current.point(steps[i])));
    owed += steps.length * (small ? SMALL_SHARE - 1 : SMALL_SHARE);
    int[] ranked = Tolerance.ranked(scores, Tolerance.keptBy(FORGIVEN_SHARE, scores));
    boolean ended =
        !current.learn(normals, steps, ranked)
            || plateau.reached(
                scores.get(Score.best(scores, 0, ranked.length)),
                scores.get(ranked[ranked.length / 4]),
                swarm.leaderScore());
    gaussian = ended ? null : current;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void keep(Ledger ledger) {
    starts = ledger.whole(starts);
    large = ledger.whole(large);
    small = ledger.flag(small);
    owed = ledger.number(owed);
    plateau = plateau.kept(ledger);
    space = space();
    if (ledger.flag(gaussian != null)) {
      gaussian =
          gaussian != null
              ? gaussian
              : new Gaussian(
                  new double[space.free.length], 0, small ? smallest : large, space.finest());
      gaussian.keep(ledger);
    }
  }
}
