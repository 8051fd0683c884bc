package io.chaoswarm.run;

import io.chaoswarm.engine.Work;
import io.chaoswarm.problem.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Lets a batched run whose method reads nothing go on for some iterations before they are judged,
 * so that the host seldom waits. The run is then taken back to each of them in turn. Its listeners
 * and stop rules therefore see what they would have seen, and work past its end is thrown away.
 */
final class RunAhead {
  private static final int MOST_ITERATIONS = 32;

  /** Operations of the whole batch between two waits, which a slow device does within a second. */
  private static final double MOST_WORK = 1e10;

  /** For code, whose cost is not known. */
  private static final int FEW_ITERATIONS = 4;

  private final Attempt attempt;
  private final int most;
  private final List<Runnable> marks = new ArrayList<>();

  RunAhead(Attempt attempt) {
    this.attempt = attempt;
    RunSpec spec = attempt.spec;
    Workload workload = spec.workload();
    boolean blind =
        attempt.swarm.sharers() > 1
            && workload.exchanges() == 0
            && spec.model().columns().objectives() == 1
            && spec.stop().conditions().isEmpty()
            && !spec.single()
            && spec.watch().equals(Watch.NOTHING)
            && !spec.model().traits().noisy()
            && !attempt.search.settles();
    double work = Work.perParticle(spec.model()) * workload.points() * attempt.swarm.sharers();
    int limit =
        spec.model().objective() instanceof Objective.Formulas ? MOST_ITERATIONS : FEW_ITERATIONS;
    most = blind ? (int) Math.min(limit, MOST_WORK / work) : 1;
  }

  /** Notes an iteration that is done, and returns whether the run may go on without a verdict. */
  boolean defers() {
    StopRule stop = attempt.spec.stop();
    // A strategy's stages and groups cannot be rolled back, so one that has any never runs ahead.
    if (marks.size() + 1 >= most
        || attempt.iterations >= stop.iterations()
        || attempt.swarm.evaluations() >= stop.evaluations()
        || attempt.search.reports()) {
      return false;
    }
    marks.add(mark());
    return true;
  }

  /**
   * Judges the deferred iterations, until one ends the run. If none does, the run is back where it
   * was.
   *
   * @return whether one did
   */
  boolean catchUp(BooleanSupplier ends) {
    if (marks.isEmpty()) {
      return false;
    }
    Runnable present = mark();
    List<Runnable> due = List.copyOf(marks);
    marks.clear();
    for (Runnable mark : due) {
      mark.run();
      if (ends.getAsBoolean()) {
        return true;
      }
    }
    present.run();
    return false;
  }

  private Runnable mark() {
    long iterations = attempt.iterations;
    Runnable swarm = attempt.swarm.mark();
    return () -> {
      attempt.iterations = iterations;
      swarm.run();
    };
  }
}
