package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;

/** The host's copy of the best point so far, which trails the device's. */
final class Leader {
  private final Model model;
  private final Backend backend;
  private final Pacer pacer = new Pacer();

  private double[] scoresAndPosition;
  private boolean current = true;

  Leader(Model model, Backend backend) {
    this.model = model;
    this.backend = backend;
    scoresAndPosition = new double[model.columns().count() + model.dimension()];
    Arrays.fill(scoresAndPosition, Double.NaN);
  }

  void elect(Field scores, Field positions, int count) {
    current = false;
    backend.electLeader(scores, positions, count);
  }

  /** Counts a batch, and waits for the device if the host is far enough ahead. */
  void pace() {
    if (pacer.stepped()) {
      catchUp();
    }
  }

  void catchUp() {
    if (!current) {
      double[] latest = backend.readLeader();
      Faults.check(model, latest, () -> positionOf(latest));
      scoresAndPosition = latest;
      current = true;
      pacer.waited();
    }
  }

  void catchUpIfAlive() {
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

  Solution solution() {
    return model.solution(position(), scoresAndPosition);
  }
}
