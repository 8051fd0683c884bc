package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Newton steps from the best point on central differences that start wide and shrink when a step
 * fails (Gilmore and Kelley 1995), with a diagonal Hessian. Wide differences see past ripples, and
 * see the variables that a maximum hides from a gradient.
 */
final class ImplicitFiltering implements AskTellSearch {
  /** The differences, as shares of each range, and what a failed step multiplies them by. */
  static final double WIDEST = 0.4;

  private static final double NARROWEST = 1e-9;
  private static final double SHRINK = 0.2;

  /** The differences stay this much wider than the last step, which is about the error left. */
  private static final double MARGIN = 8;

  /** A step that gains less than this share of the value has failed. */
  private static final double LEAST_GAIN = 1e-3;

  /**
   * The longest step of the line search, in Newton steps. A second, finer pass searches between the
   * best length's neighbours.
   */
  private static final double LONGEST = 3;

  /** The last point of a line search has each variable's best sample. */
  private static final Rule LINE =
      Rule.step("x = if(along > 0, base + along*(vertex - base), sampled)").wall("clamp");

  private final Bounds box;
  private final int lengths;
  private double reach;

  /** The step that is under way, and the stretch of its line that is still to be searched. */
  private @Nullable Parabolas parabolas;

  private double[] base = {};
  private Score before = Score.NONE;
  private double from;
  private double spacing;
  private boolean zoomed;

  /** {@code reach} is the first finite-difference step, as a share of each range. */
  ImplicitFiltering(Bounds box, double reach) {
    this.box = box;
    this.reach = reach;
    // A fine search of the line pays where the differences cost far more.
    lengths = new MirroredBox(box, false).free.length < 50 ? 6 : 24;
  }

  @Override
  public void ask(Round round) {
    if (parabolas == null) {
      base = round.swarm.bestPosition();
      before = round.swarm.bestScore();
      parabolas = new Parabolas(box, base, before.value(), reach, 2);
      from = 0;
      spacing = LONGEST / lengths;
      zoomed = false;
    }
    Parabolas fits = parabolas;
    if (!fits.complete()) {
      fits.ask(round);
      return;
    }
    double[] along = new double[lengths + 1];
    Arrays.setAll(along, k -> k == lengths ? 0 : from + (k + 1) * spacing);
    round.add(
        along.length,
        LINE.withVector("base", base)
            .withVector("vertex", fits.vertices)
            .withVector("sampled", fits.bestSamples)
            .withEach("along", along),
        scores -> tell(scores, round));
  }

  private void tell(List<Score> scores, Round round) {
    if (!zoomed) {
      int best = Score.best(scores.subList(0, lengths));
      from = scores.get(best).beats(before) ? best * spacing : 0;
      spacing *= 2.0 / (lengths + 1);
      zoomed = true;
      return;
    }
    parabolas = null;
    double[] reached = round.swarm.bestPosition();
    double longest = 0;
    for (int d = 0; d < base.length; d++) {
      longest =
          box.width(d) > 0
              ? Math.max(longest, Math.abs(reached[d] - base[d]) / box.width(d))
              : longest;
    }
    boolean gained = Gains.beyond(LEAST_GAIN, round.swarm.bestScore(), before);
    reach = gained ? Math.min(reach, MARGIN * longest) : SHRINK * reach;
    reach = reach < NARROWEST ? WIDEST : reach;
  }

  @Override
  public boolean pending() {
    return parabolas != null;
  }

  @Override
  public int starts() {
    return 1;
  }

  @Override
  public void state(State state) {
    reach = state.number("reach", reach);
  }
}
