package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Evaluates points where their objective runs, and keeps the count within the budget. */
public final class Scoring implements AutoCloseable {
  /** The batches kept for salvage: an archive may not yet have merged particles and candidates. */
  private static final int REMEMBERED_BATCHES = 2;

  private final Model model;
  private final Backend backend;
  private final Workers workers;

  /** Threads for an objective that states its own number of workers, which may exceed the cores. */
  private final Workers ownWorkers;

  private final @Nullable Evaluator host;
  private final Slicer slicer;
  private final Deque<HostScoring> answered = new ArrayDeque<>();

  public final FailedPoints failures = new FailedPoints();
  private long budget = Long.MAX_VALUE;
  private BooleanSupplier ending = () -> false;
  private long evaluations;
  private boolean cut;

  public Scoring(Model model, Backend backend, Workers workers) {
    this.model = model;
    this.backend = backend;
    this.workers = workers;
    ownWorkers = new Workers(model.traits().workers());
    slicer = new Slicer(model, backend);
    host = model.objective() instanceof Objective.Host code ? code.open().get() : null;
  }

  /**
   * Sets what cuts a batch short.
   *
   * @param mostEvaluations is never exceeded
   * @param whenEnding is asked before a batch and between its launches or points, from any thread
   */
  public void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    budget = mostEvaluations;
    ending = whenEnding;
  }

  public long evaluations() {
    return evaluations;
  }

  /** For a resumed run, and for evaluations that are no part of the search. */
  public void setEvaluations(long count) {
    evaluations = count;
  }

  /** Whether a batch has been cut short, by the budget or because the run is ending. */
  public boolean cut() {
    return cut;
  }

  /** How many of these evaluations may still be made. The first batch is always begun. */
  public int affordable(int wanted) {
    boolean over = cut || (evaluations > 0 && ending.getAsBoolean());
    long allowed = over ? 0 : Math.max(0, budget - evaluations);
    cut |= allowed < wanted;
    return (int) Math.min(wanted, allowed);
  }

  public boolean onDevice() {
    return host == null;
  }

  /**
   * Does the parts of a {@link Pass} over the first points, in one launch where that is possible.
   *
   * @return how many have fresh scores
   */
  public int evaluate(@Nullable Launch move, Points points, @Nullable Points bests, int count) {
    if (host == null && slicer.inOneLaunch(count)) {
      backend.run(new Pass(move, points, bests, 0, count));
      evaluations += count;
      return count;
    }
    if (move != null) {
      backend.run(Pass.of(move));
    }
    int fresh = count;
    if (host == null) {
      fresh = slicer.evaluate(points, count, ending);
      evaluations += fresh;
      cut |= fresh < count;
    } else {
      evaluateOnHost(host, points, count);
    }
    if (bests != null) {
      backend.copy(Copy.of(points, bests, fresh, Copy.When.BETTER));
    }
    return fresh;
  }

  private void evaluateOnHost(Evaluator evaluator, Points points, int count) {
    RowView positions = backend.read(points.positions(), count);
    HostScoring batch =
        new HostScoring(
            model, positions::row, count, ownWorkers.count() > 1 ? ownWorkers : workers, ending);
    if (answered.size() == REMEMBERED_BATCHES) {
      answered.remove();
    }
    answered.add(batch);
    try {
      evaluator.evaluate(batch);
    } finally {
      evaluations += batch.answered();
      cut |= batch.answered() < count;
      failures.add(batch);
      backend.write(points.scores(), RowSource.of(count, batch::scores));
    }
    if (batch.skipsFailures()) {
      failures.checkHope(evaluations);
    }
  }

  /** The host's last answers, which outlast a device that fails before it has taken them in. */
  public List<HostScoring> lastAnswers() {
    return List.copyOf(answered);
  }

  @Override
  public void close() {
    answered.clear();
    ownWorkers.close();
    if (host != null) {
      host.close();
    }
  }
}
