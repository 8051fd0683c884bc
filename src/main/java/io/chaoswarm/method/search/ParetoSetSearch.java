package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Archive;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs a {@link Continuation} beside a method that breeds children from an archive. Corrections get
 * most of the evaluations while they gain, and predicted points get more the more of them the
 * archive keeps.
 */
public final class ParetoSetSearch implements Stateful {
  /** With fewer evaluations a variable, not even two points would converge. */
  private static final int LEAST_BUDGET = 10;

  /**
   * Evaluations for corrections per bred child. Breeding gains less in more variables, so the ratio
   * grows linearly from USUAL_RATIO, doubling at DOUBLED_AT variables.
   */
  private static final double USUAL_RATIO = 4;

  private static final double DOUBLED_AT = 250;
  private static final double MOST_RATIO = 20;

  /**
   * This search's share of the evaluations falls by this factor with each anchor in a row that adds
   * nothing to the front.
   */
  private static final double FADE = 0.3;

  private static final double LEAST_RATIO = 0.02;

  /**
   * Predicted points per child when the archive keeps both equally often, and the ratio's limits.
   */
  private static final double EVEN_SAMPLES = 0.5;

  private static final double LEAST_SAMPLES = 0.03;
  private static final double MOST_SAMPLES = 2;

  /** The latest batch's weight in the moving averages of the share that the archive keeps. */
  private static final double LATEST = 0.1;

  /**
   * The most children that earn credit in a step, unless there are more variables. Corrections come
   * in small batches, and could not keep up with a swarm that fills a device.
   */
  private static final int USUAL_CHILDREN = 100;

  private final int dimension;
  private final Archive archive;
  private final Continuation continuation;

  /**
   * Evaluations earned and not yet spent, by corrections and by predicted points. Corrections start
   * in debt by the cost of the variable analysis.
   */
  private double corrections;

  private double samples;

  /** The recent shares of points that the archive kept. */
  private double childrenKept = LATEST;

  private double samplesKept = LATEST;

  public ParetoSetSearch(Job job, Archive archive) {
    dimension = job.bounds().dimension();
    this.archive = archive;
    continuation = new Continuation(job.bounds(), archive);
    corrections = -2.0 * dimension;
  }

  /** Whether the search applies: it needs finite differences, and ignores constraints. */
  public static boolean suits(Job job) {
    return !job.constrained()
        && !job.discrete()
        && !job.noisy()
        && Search.canMove(job.bounds())
        && job.budget() >= (long) LEAST_BUDGET * job.bounds().dimension();
  }

  /** Spends the evaluations that a generation of {@code children} earns for this search. */
  public void step(Population swarm, Iteration now, List<Score> children) {
    int counted = Math.min(children.size(), Math.max(USUAL_CHILDREN, dimension));
    childrenKept += LATEST * (kept(children) - childrenKept);
    if (continuation.predicts()) {
      double ratio = EVEN_SAMPLES * samplesKept / (childrenKept + Double.MIN_NORMAL);
      samples += counted * Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, ratio));
    }
    // Each batch sends the anchors to the device, which pays only for enough points.
    int enough = Math.max(1, dimension / 4);
    if (samples >= Math.min(enough, MOST_SAMPLES * counted)) {
      List<Score> sampled = continuation.sample(swarm, now.random(), (int) samples);
      samples -= sampled.size();
      samplesKept += LATEST * (kept(sampled) - samplesKept);
    }
    double most = Math.min(MOST_RATIO, USUAL_RATIO * (1 + dimension / DOUBLED_AT));
    corrections +=
        counted * Math.max(LEAST_RATIO, most * StrictMath.pow(FADE, continuation.idle()));
    while (corrections > 0 && !swarm.exhausted()) {
      long before = swarm.evaluations();
      continuation.step(swarm, now);
      corrections -= (double) (swarm.evaluations() - before);
    }
  }

  private double kept(List<Score> scores) {
    Set<Score> members =
        Arrays.stream(archive.objectives())
            .map(values -> Score.of(0, values))
            .collect(Collectors.toSet());
    return (double) scores.stream().filter(members::contains).count() / scores.size();
  }

  @Override
  public void state(State state) {
    corrections = state.number("corrections", corrections);
    samples = state.number("samples", samples);
    childrenKept = state.number("children kept", childrenKept);
    samplesKept = state.number("samples kept", samplesKept);
    state.part("continuation", continuation);
  }
}
