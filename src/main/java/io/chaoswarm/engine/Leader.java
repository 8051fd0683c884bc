package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;
import java.util.List;

/** The host's copy of the best point so far, which trails the device's. */
final class Leader implements Keeper {
  private final Model model;
  private final Backend backend;
  private final int particles;
  private final Pacer pacer = new Pacer();

  private double[] scoresAndPosition;
  private boolean current = true;
  private Score whenAsked = Score.NONE;

  Leader(Model model, Backend backend, int particles) {
    this.particles = particles;
    this.model = model;
    this.backend = backend;
    scoresAndPosition = new double[model.columns().count() + model.dimension()];
    Arrays.fill(scoresAndPosition, Double.NaN);
  }

  @Override
  public void offer(Group group, int count) {
    elect(group.scores(), group.position(), count);
  }

  @Override
  public void offerKept(int evaluated) {
    elect(Field.BEST_SCORES, Field.BEST_POSITION, particles);
  }

  private void elect(Field scores, Field positions, int count) {
    current = false;
    backend.electLeader(scores, positions, count);
  }

  @Override
  public void pace() {
    if (pacer.stepped()) {
      catchUp();
    }
  }

  @Override
  public void catchUp() {
    if (!current) {
      double[] latest = backend.readLeader();
      Faults.check(model, latest, () -> positionOf(latest));
      scoresAndPosition = latest;
      current = true;
      pacer.waited();
    }
  }

  @Override
  public void catchUpIfAlive() {
    try {
      catchUp();
    } catch (DeviceException | EvaluationException lost) {
      current = true;
    }
  }

  double[] position() {
    return positionOf(scoresAndPosition);
  }

  private double[] positionOf(double[] row) {
    return Arrays.copyOfRange(row, model.columns().count(), row.length);
  }

  Score score() {
    return new Score(scoresAndPosition[Columns.VIOLATION], scoresAndPosition[Columns.VALUE]);
  }

  @Override
  public boolean improved() {
    Score before = whenAsked;
    whenAsked = score();
    return whenAsked.beats(before);
  }

  @Override
  public List<Solution> front() {
    return score().beats(Score.NONE) ? List.of(best()) : List.of();
  }

  @Override
  public Solution best() {
    return model.solution(position(), scoresAndPosition);
  }
}
