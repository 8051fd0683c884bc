package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.method.search.Anchors.Anchor;
import io.chaoswarm.method.search.Corrector.Start;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the Pareto set by prediction and correction. It converges one point, an anchor, with the
 * searches for one objective. Each further anchor starts where the earlier ones suggest: first in
 * growing steps along each axis of the places, and then in the widest gaps.
 */
final class Continuation implements Stateful {
  /** The first anchor's place is in [0.25, 0.35] on each axis, which leaves room for STEPS. */
  private static final double FIRST_PLACE = 0.25;

  /**
   * Offsets from the first anchor along each axis. The first is short enough to stay in the basin,
   * and each gives the slope that predicts the next.
   */
  private static final double[] STEPS = {0.01, -0.07, 0.55};

  /** A gap is found as the farthest from any anchor of this many random places. */
  private static final int GAP_DRAWS = 20;

  /** Places are drawn around an archive member within a log-uniform radius from e^-4 to 1. */
  private static final double LOG_OF_LEAST_REACH = -4;

  /** The period, in gap anchors, of corrections that look for a better basin (Start.TREND). */
  private static final int TREND_EVERY = 8;

  /** An anchor is useful if its correction has this relative gain and it is not dominated. */
  private static final double USEFUL_GAIN = 1e-3;

  private static final int MOST_ANCHORS = 200;

  private final Bounds box;
  private final Archive archive;
  private final VariableRoles roles;
  private final Anchors anchors = new Anchors();

  /** The anchors begun, the group now being corrected, and whether the latest anchor has gained. */
  private int begun;

  private int group;
  private boolean gained;
  private int idle;
  private @Nullable Corrector corrector;

  Continuation(Bounds box, Archive archive) {
    this.box = box;
    this.archive = archive;
    roles = new VariableRoles(box);
  }

  /** How many anchors in a row have added nothing. */
  int idle() {
    return idle;
  }

  /** Evaluates at least one point, unless the run is ending. */
  void step(Population swarm, Iteration now) {
    Corrector current = corrector;
    if (!roles.known()) {
      roles.analyse(swarm, now.random());
      idle = roles.known() ? 0 : idle + 1;
    } else if (current == null) {
      begin(swarm, now.random());
    } else {
      current.step(swarm, now);
      if (current.ended() && !swarm.exhausted()) {
        accept(current.sum, swarm);
      }
    }
  }

  private int lastIndex() {
    return anchors.all.size() - 1;
  }

  private int steps() {
    return STEPS.length * roles.axes();
  }

  /** Each group starts from the prediction, or from the nearest anchor if that is better. */
  private void begin(Population swarm, RandomStream random) {
    double[] place = nextPlace(random);
    double[] start = begun == 0 ? roles.centre() : anchors.predict(place, Anchors.NONE);
    double[] nearest = begun == 0 ? start : anchors.nearest(place).position();
    roles.hold(start, place);
    Arrays.setAll(start, d -> box.clamp(d, start[d]));
    Score score = swarm.tryCandidates(1, Round.given(k -> start)).get(0);
    if (swarm.exhausted()) {
      return;
    }
    if (begun > 0 && begun <= steps() && (begun - 1) % STEPS.length > 0) {
      // A longer step takes over from the last one along its axis.
      anchors.all.remove(lastIndex());
    } else if (anchors.all.size() == MOST_ANCHORS) {
      anchors.all.remove(1);
    }
    anchors.all.add(new Anchor(place, start, score));
    for (group = 0; group < roles.groups() && begun > 0; group++) {
      offer(swarm, new int[] {lastIndex()}, taker -> nearest);
    }
    begun++;
    group = 0;
    gained = false;
    corrector = corrector();
  }

  private double[] nextPlace(RandomStream random) {
    if (begun == 0) {
      return Arrays.stream(anywhere(random)).map(share -> FIRST_PLACE + 0.1 * share).toArray();
    } else if (begun <= steps()) {
      double[] place = anchors.all.get(0).place().clone();
      place[(begun - 1) / STEPS.length] += STEPS[(begun - 1) % STEPS.length];
      return place;
    }
    double[] emptiest = {};
    double widest = -1;
    for (int draw = 0; draw < GAP_DRAWS; draw++) {
      // The front may come from a small part of the places, which the archive's members show.
      double[] place = begun % 2 == 0 ? nearAMember(random) : anywhere(random);
      double gap = Anchors.distance(place, anchors.nearest(place).place());
      if (gap > widest) {
        emptiest = place;
        widest = gap;
      }
    }
    return emptiest;
  }

  private double[] anywhere(RandomStream random) {
    double[] place = new double[roles.axes()];
    Arrays.setAll(place, axis -> random.uniform());
    return place;
  }

  /**
   * A random place near an archive member's. If places are weights it is uniform, because a
   * member's position does not tell which weights it is optimal for.
   */
  private double[] nearAMember(RandomStream random) {
    if (roles.placesAreWeights()) {
      return anywhere(random);
    }
    double[] place = roles.placeOf(archive.position(random.below(archive.size())));
    double reach = StrictMath.exp(LOG_OF_LEAST_REACH * random.uniform());
    Arrays.setAll(
        place, axis -> Math.max(0, Math.min(1, place[axis] + reach * (2 * random.uniform() - 1))));
    return place;
  }

  private Corrector corrector() {
    Anchor anchor = anchors.all.get(lastIndex());
    return new Corrector(
        box, anchor, roles.members(group), roles.weights(group, anchor.place()), start());
  }

  private Start start() {
    int gaps = begun - 1 - steps();
    if (begun == 1) {
      return Start.CENTRE;
    } else if (gaps > 0) {
      return gaps % TREND_EVERY == 1 ? Start.TREND : Start.PREDICTION;
    }
    return (begun - 2) % STEPS.length == 0 ? Start.NEIGHBOUR : Start.PREDICTION;
  }

  /** Takes a group's corrected values if they are better, and goes on to the next group. */
  private void accept(WeightedSum sum, Population swarm) {
    Anchor start = anchors.all.get(lastIndex());
    Score before = weighted(start.score(), start);
    if (sum.best().beats(before)) {
      gained |= Gains.beyond(USEFUL_GAIN, sum.best(), before);
      anchors.all.set(lastIndex(), new Anchor(start.place(), sum.position, sum.score));
      share(start, sum.position, swarm);
    }
    group++;
    corrector = group < roles.groups() ? corrector() : null;
    if (corrector == null) {
      // The first anchors, along the axes, give slopes and so count even when dominated.
      boolean passed = begun > steps() + 1 && isDominated(anchors.all.get(lastIndex()).score());
      idle = gained && !passed ? 0 : idle + 1;
    }
  }

  /**
   * Passes a correction on to nearby anchors. It may have fixed an error that they share, which
   * would otherwise be read as a slope of the set. Each tries the corrected values, the same
   * displacement, and its own leave-one-out prediction.
   */
  private void share(Anchor start, double[] corrected, Population swarm) {
    int[] near = anchors.around(start.place(), lastIndex());
    double[] undo = Algebra.difference(start.position(), corrected);
    offer(swarm, near, taker -> corrected);
    offer(swarm, near, taker -> Algebra.difference(anchors.all.get(taker).position(), undo));
    offer(swarm, near, taker -> anchors.predict(anchors.all.get(taker).place(), taker));
  }

  /** Each of some anchors takes the present group's values from its donor, if it gains by them. */
  private void offer(Population swarm, int[] takers, IntFunction<double[]> donors) {
    if (takers.length == 0) {
      return;
    }
    int[] members = roles.members(group);
    double[][] trials = new double[takers.length][];
    for (int k = 0; k < takers.length; k++) {
      double[] donor = donors.apply(takers[k]);
      trials[k] = anchors.all.get(takers[k]).position().clone();
      for (int d : members) {
        trials[k][d] = box.clamp(d, donor[d]);
      }
    }
    List<Score> scores = swarm.tryCandidates(trials.length, Round.given(k -> trials[k]));
    for (int k = 0; k < takers.length; k++) {
      Anchor old = anchors.all.get(takers[k]);
      if (weighted(scores.get(k), old).beats(weighted(old.score(), old))) {
        anchors.all.set(takers[k], new Anchor(old.place(), trials[k], scores.get(k)));
      }
    }
  }

  private Score weighted(Score score, Anchor at) {
    return WeightedSum.of(score, roles.weights(group, at.place()));
  }

  private boolean isDominated(Score score) {
    double[] values = score.values();
    return Arrays.stream(archive.objectives())
        .anyMatch(member -> IntStream.range(0, values.length).allMatch(k -> member[k] < values[k]));
  }

  /** Whether there are enough anchors for {@link #sample}. */
  boolean predicts() {
    return begun > 1;
  }

  /** Evaluates predicted points of the set, at places near those of the archive's members. */
  List<Score> sample(Population swarm, RandomStream random, int count) {
    double[][] places = new double[count][];
    Arrays.setAll(places, k -> nearAMember(random));
    int unfinished = corrector == null ? Anchors.NONE : lastIndex();
    return swarm.tryCandidates(
        count, anchors.predictions(places, unfinished), roles.holding(places));
  }

  @Override
  public void state(State state) {
    state.part("roles", roles);
    state.part("anchors", anchors);
    begun = state.count("begun", begun);
    group = state.count("group", group);
    gained = state.flag("gained", gained);
    idle = state.count("idle", idle);
    if (state.flag("correcting", corrector != null)) {
      corrector = corrector == null ? corrector() : corrector;
      state.part("corrector", corrector);
    }
  }
}
