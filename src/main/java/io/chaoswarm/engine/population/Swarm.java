package io.chaoswarm.engine.population;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.FailedPoints;
import io.chaoswarm.engine.Faults;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.Scoring;
import io.chaoswarm.engine.best.BestTracker;
import io.chaoswarm.engine.best.GlobalBest;
import io.chaoswarm.engine.best.ParetoArchive;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.pareto.Truncation;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What all populations of a run share: the back end, the budget, the room for candidates and the
 * best so far. Whatever is evaluated here is offered to that, so the best point is never lost.
 */
public final class Swarm implements AutoCloseable {
  final Backend backend;
  final Workers workers;

  private final Model model;
  private final int particles;
  private final Scoring scoring;
  private BestTracker tracker;
  private @Nullable Points trials;

  /** Counts the uses of {@link #trials}, so that stale candidates are noticed. */
  private long trialUses;

  /** Takes over the back end and the workers, even if it fails. */
  public Swarm(Model model, int particles, Backend backend, Workers workers) {
    this.model = model;
    this.particles = particles;
    this.backend = backend;
    this.workers = workers;
    try {
      tracker = new GlobalBest(model, backend);
      scoring = new Scoring(model, backend, workers);
    } catch (RuntimeException | Error e) {
      backend.close();
      workers.close();
      throw e;
    }
  }

  /** As {@link Scoring#limit}. */
  public void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    scoring.limit(mostEvaluations, whenEnding);
  }

  /** Tracks a front in place of one point, as several objectives need. Call it before all else. */
  ParetoArchive trackFront(int capacity, Truncation truncation) {
    ParetoArchive archive =
        new ParetoArchive(model, backend, capacity, truncation, !scoring.onDevice());
    tracker = archive;
    return archive;
  }

  public long evaluations() {
    return scoring.evaluations();
  }

  /** The size of the main population. */
  public int particles() {
    return particles;
  }

  public Model model() {
    return model;
  }

  /** The time spent on compiling and allocating since the back end was opened. */
  public long setupNanos() {
    return backend.traits().setup().nanos();
  }

  /** Tiled buffers for at least {@code count} trial points. The previous trials are lost. */
  Points trials(int count) {
    trialUses++;
    Points known = trials;
    if (known != null) {
      tracker.beforeChanging(known);
      if (known.positions().rows >= count) {
        return known;
      }
      trials = null;
      known.release(backend);
    }
    trials = Points.allocate(backend, model, count);
    return trials;
  }

  /** Differs whenever the last candidates can no longer be adopted. */
  long trialUses() {
    return trialUses;
  }

  void expireTrials() {
    trialUses++;
  }

  /**
   * Moves and evaluates as many of the first points as the budget allows, and returns how many.
   *
   * @param bests personal bests to update in the same pass, if any
   */
  int evaluate(@Nullable Launch move, Points points, @Nullable Points bests, int wanted) {
    int count = scoring.affordable(wanted);
    if (count == 0) {
      return 0;
    }
    try {
      count = scoring.evaluate(move, points, bests, count);
    } catch (EvaluationException failure) {
      tracker.offer(points, count);
      throw failure;
    }
    tracker.offer(points, count);
    return count;
  }

  /**
   * Starts the queued work. Points evaluated on the host go to the tracker at once, so that a
   * failing device cannot lose them.
   */
  void pace() {
    backend.flush();
    tracker.pace(!scoring.onDevice());
  }

  /** The first {@code fresh} scores of a buffer, and then none up to a count. */
  List<Score> scores(Buffer buffer, int fresh, int count) {
    tracker.readAlong();
    return scores(backend.read(buffer, fresh), fresh, count);
  }

  List<Score> scores(RowView rows, int fresh, int count) {
    Score[] scores = new Score[count];
    Arrays.fill(scores, fresh, count, Score.NONE);
    double[] values = new double[model.columns().objectives()];

    for (int row = 0; row < fresh; row++) {
      for (int k = 0; k < values.length; k++) {
        values[k] = rows.get(row, Columns.VALUE + k);
      }
      double violation = rows.get(row, Columns.VIOLATION);
      scores[row] =
          values.length == 1 ? Score.of(violation, values[0]) : Score.of(violation, values);
    }
    return Arrays.asList(scores);
  }

  /** The constraint values of a range of points; NaN from index {@code fresh} on. */
  double[][] constraints(@Nullable Points points, int first, int end, int fresh) {
    int[] known = IntStream.range(first, Math.min(end, fresh)).toArray();
    double[][] rows =
        points == null || known.length == 0
            ? new double[0][]
            : backend.read(points.scores(), known);
    int count = model.columns().constraints();
    return IntStream.range(0, end - first)
        .mapToObj(
            k ->
                k < rows.length
                    ? Arrays.copyOfRange(rows[k], rows[k].length - count, rows[k].length)
                    : DoubleStream.generate(() -> Double.NaN).limit(count).toArray())
        .toArray(double[][]::new);
  }

  public Workers workers() {
    return workers;
  }

  /** The points that have failed. */
  public FailedPoints failures() {
    return scoring.failures;
  }

  /**
   * Scores points without counting them or offering them as the best. The buffers are sized for
   * {@code room} points, so that later calls can reuse them.
   */
  public RowView scoresOf(List<double[]> points, int room) {
    Points batch = trials(room);
    backend.write(batch.positions(), RowSource.of(points));
    long counted = evaluations();
    scoring.evaluate(null, batch, null, points.size());
    scoring.setEvaluations(counted);
    return backend.read(batch.scores(), points.size());
  }

  /** The same as solutions. */
  public List<Solution> evaluate(List<double[]> points) {
    RowView scores = scoresOf(points, points.size());
    List<Solution> solutions = new ArrayList<>();
    for (double[] point : points) {
      double[] row = scores.row(solutions.size());
      Faults.check(model, row, point::clone);
      solutions.add(PROBLEMS.solution(model, point.clone(), row));
    }
    return solutions;
  }

  /** The best of all that was evaluated. It outlasts a failure of the device. */
  public BestTracker tracker() {
    return tracker;
  }

  /** The tracker of a run with one objective, as far as the device has got. */
  GlobalBest globalBest() {
    if (tracker instanceof GlobalBest best) {
      return best;
    }
    throw new IllegalArgumentException(
        "with several objectives there is no single best point, such as g; read the archive");
  }

  ParetoArchive archive() {
    if (tracker instanceof ParetoArchive archive) {
      return archive;
    }
    throw new IllegalArgumentException("only a method for several objectives has an archive");
  }

  /** The best score so far, of one objective. */
  public Score bestScore() {
    tracker.catchUp();
    return globalBest().score();
  }

  /** The runs that share its launches, with itself. */
  public int sharers() {
    return backend.traits().sharers();
  }

  /** As {@link Backend#submit}. */
  public boolean submit() {
    return backend.submit();
  }

  /** Waits until the device has done all that is queued. */
  public void finish() {
    backend.finish();
  }

  /**
   * What takes the best point and the count of evaluations back to this moment of a batched run.
   */
  public Runnable mark() {
    Runnable best = globalBest().mark();
    long evaluations = evaluations();
    return () -> {
      best.run();
      scoring.setEvaluations(evaluations);
    };
  }

  /** Whether a batch has been cut short, so that the state is not that of a whole iteration. */
  public boolean cut() {
    return scoring.cut();
  }

  /** Brings the tracker up to date for a run that has failed. */
  public void salvage(boolean deviceFailed) {
    try {
      tracker.catchUp();
    } catch (DeviceException | EvaluationException | IllegalArgumentException lost) {
      tracker.giveUp();
    }
    tracker.secure(deviceFailed);
    if (deviceFailed) {
      scoring.lastAnswers().forEach(tracker::salvage);
    }
  }

  void state(NamedState state) {
    scoring.setEvaluations(state.count("evaluations", evaluations()));
    scoring.failures.state(state);
    tracker.state(state.within("best"));
  }

  @Override
  public void close() {
    try (workers;
        backend) {
      scoring.close();
    }
  }
}
