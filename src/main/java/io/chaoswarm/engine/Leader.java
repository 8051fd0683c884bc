package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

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
  public void pace(boolean wait) {
    if (pacer.stepped() || wait) {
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
  public void giveUp() {
    current = true;
  }

  @Override
  public void salvage(int count, IntFunction<double[]> scores, IntFunction<double[]> positions) {
    for (int point = 0; point < count; point++) {
      double[] row = scores.apply(point);
      if (new Score(row[Columns.VIOLATION], row[Columns.VALUE]).beats(score())) {
        scoresAndPosition =
            DoubleStream.concat(Arrays.stream(row), Arrays.stream(positions.apply(point)))
                .toArray();
      }
    }
  }

  @Override
  public void keep(Ledger ledger) {
    catchUp();
    ledger.fill(scoresAndPosition);
    whenAsked = whenAsked.kept(ledger);
    if (ledger.loading()) {
      backend.write(Field.POSITION, Rows.of(List.of(position())));
      backend.write(
          Field.SCORES,
          Rows.of(List.of(Arrays.copyOf(scoresAndPosition, model.columns().count()))));
      offer(Group.SWARM, 1);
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
