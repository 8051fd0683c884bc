package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;

/** Estimates work in primitive operations, to decide where and on how many threads it is done. */
public final class Work {
  private static final int PER_MOVED_COORDINATE = 50;

  private Work() {}

  /** One particle's move and evaluation, leaving out an objective that runs on the host. */
  public static double perParticle(Model model) {
    double move = (double) PER_MOVED_COORDINATE * model.dimension();
    return model.objective() instanceof Objective.Formulas formulas
        ? move + formulas.program().cost()
        : move;
  }
}
