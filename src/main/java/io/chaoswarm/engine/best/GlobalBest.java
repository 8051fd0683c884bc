package io.chaoswarm.engine.best;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Faults;
import io.chaoswarm.engine.HostScoring;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The best point so far. It is elected on the device, and the host's copy trails that. */
public final class GlobalBest implements BestTracker {
  private final Model model;
  private final Backend backend;
  private final Buffer leader;
  private final SyncPolicy sync = new SyncPolicy();
  private double[] positionAndScores;
  private boolean current = true;

  /** The leader after the last election, which is on its way to the host. */
  private @Nullable Supplier<RowView> coming;

  private @Nullable Solution best;
  private Score whenAsked = Score.NONE;

  public GlobalBest(Model model, Backend backend) {
    this.model = model;
    this.backend = backend;
    positionAndScores = new double[model.dimension() + model.columns().count()];
    Arrays.fill(positionAndScores, Double.NaN);
    leader = backend.allocate(1, positionAndScores.length, false);
    backend.write(leader, RowSource.of(List.of(positionAndScores)));
  }

  /** One row that starts with its position. */
  public Buffer buffer() {
    return leader;
  }

  @Override
  public void offer(Points points, int count) {
    current = false;
    backend.elect(points, count, leader);
    coming = backend.traits().batched() ? backend.readLater(leader, 1) : null;
  }

  @Override
  public void readAlong() {
    coming = current || coming != null ? coming : backend.readLater(leader, 1);
  }

  /**
   * Returns an action that rolls a batched run's best point back to this moment, without waiting.
   */
  public Runnable mark() {
    Supplier<RowView> marked = coming;
    return () -> {
      coming = marked;
      current = false;
    };
  }

  @Override
  public void pace(boolean wait) {
    // A batched run does not wait by the clock: each would pick other moments and fall out of step.
    if (wait || (coming == null && sync.stepped())) {
      catchUp();
    }
  }

  @Override
  public void catchUp() {
    if (!current) {
      double[] latest = (coming == null ? backend.read(leader, 1) : coming.get()).row(0);
      if (!Arrays.equals(latest, positionAndScores)) {
        Faults.check(model, scoresOf(latest), () -> Arrays.copyOf(latest, model.dimension()));
        best = null;
      }

      positionAndScores = latest;
      current = true;
      sync.waited();
    }
  }

  @Override
  public void giveUp() {
    current = true;
  }

  @Override
  public void salvage(HostScoring batch) {
    for (int point = 0; point < batch.size(); point++) {
      double[] row = batch.scores(point);
      if (Score.of(row[Columns.VIOLATION], row[Columns.VALUE]).beats(score())) {
        positionAndScores =
            DoubleStream.concat(Arrays.stream(batch.position(point)), Arrays.stream(row)).toArray();
        best = null;
      }
    }
  }

  @Override
  public void state(NamedState state) {
    catchUp();
    Table point = state.table("point", Table.of(positionAndScores)).shaped(1, leader.length);
    positionAndScores = point.row().apply(0);
    best = null;
    whenAsked = state.score("when asked", whenAsked);
    if (state.loading()) {
      backend.write(leader, RowSource.of(List.of(positionAndScores)));
    }
  }

  /** As the particles see it: before any steps apply. */
  public double[] position() {
    return Arrays.copyOf(positionAndScores, model.dimension());
  }

  private double[] scoresOf(double[] row) {
    return Arrays.copyOfRange(row, model.dimension(), row.length);
  }

  public Score score() {
    int scores = model.dimension();
    return Score.of(
        positionAndScores[scores + Columns.VIOLATION], positionAndScores[scores + Columns.VALUE]);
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
    best = best == null ? PROBLEMS.solution(model, position(), scoresOf(positionAndScores)) : best;
    return best;
  }
}
