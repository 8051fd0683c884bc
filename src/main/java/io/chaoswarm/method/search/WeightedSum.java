package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.List;

/**
 * Presents a multi-objective run to a single-objective search, with weighted sums as scores. Every
 * evaluated point still reaches the archive. The view has no particles, so it suits only searches
 * that try candidates.
 */
final class WeightedSum implements Stateful {
  private final double[] weights;

  /** The best point, its values of all objectives, and the points evaluated so far. */
  double[] position;

  Score score;
  long evaluations;

  /** Starts with one evaluated point as the best. */
  WeightedSum(double[] weights, double[] position, Score score) {
    this.weights = weights;
    this.position = position;
    this.score = score;
  }

  static Score of(Score score, double[] weights) {
    return Score.of(score.violation(), Algebra.dot(score.values(), weights));
  }

  Score best() {
    return of(score, weights);
  }

  /** A single-objective view of a population, which reports {@code batch} as its size. */
  Population over(Population swarm, int batch) {
    return new View(swarm, batch);
  }

  @Override
  public void state(State state) {
    position = state.numbers("position", position);
    score = state.score("score", score);
    evaluations = state.count("evaluations", evaluations);
  }

  private final class View implements Population {
    private final Population swarm;
    private final int batch;

    View(Population swarm, int batch) {
      this.swarm = swarm;
      this.batch = batch;
    }

    @Override
    public List<Score> tryCandidates(int count, Rule... rules) {
      List<Score> scores = swarm.tryCandidates(count, rules);
      List<Score> sums = scores.stream().map(each -> of(each, weights)).toList();
      evaluations += count;
      int best = Score.best(sums);
      if (!swarm.exhausted() && sums.get(best).beats(best())) {
        // A candidate's position can be read only once a particle has taken it.
        swarm.replace(new int[] {0}, new int[] {best});
        position = swarm.positions(0)[0];
        score = scores.get(best);
      }
      return sums;
    }

    @Override
    public int size() {
      return batch;
    }

    @Override
    public Score bestScore() {
      return best();
    }

    @Override
    public double[] bestPosition() {
      return position.clone();
    }

    @Override
    public long evaluations() {
      return evaluations;
    }

    @Override
    public boolean exhausted() {
      return swarm.exhausted();
    }

    @Override
    public double[][] constraints(int first, int end) {
      return swarm.constraints(first, end);
    }

    @Override
    public void scatter() {
      throw noParticles();
    }

    @Override
    public void scatter(Rule rule) {
      throw noParticles();
    }

    @Override
    public void update(Rule... rules) {
      throw noParticles();
    }

    @Override
    public void replace(int[] particles, int[] candidates) {
      throw noParticles();
    }

    @Override
    public List<Score> scores() {
      throw noParticles();
    }

    @Override
    public List<Score> personalBestScores() {
      throw noParticles();
    }

    @Override
    public double[][] positions(int... particles) {
      throw noParticles();
    }

    @Override
    public Population subpopulation(String name, int size) {
      throw noParticles();
    }

    private static UnsupportedOperationException noParticles() {
      return new UnsupportedOperationException("a weighted sum has only candidates");
    }
  }
}
