package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.bridge.Problems;
import io.chaoswarm.problem.model.Model;

/** A problem and a budget, as a method sees them. */
public class ProblemJob implements Job {
  private final Model model;
  private final long budget;

  public ProblemJob(Model model, long budget) {
    this.model = model;
    this.budget = budget;
  }

  @Override
  public final Bounds bounds() {
    return Problems.boundsOf(model);
  }

  @Override
  public final boolean constrained() {
    return model.columns().constraints() > 0;
  }

  @Override
  public final boolean discrete() {
    return model.variables().discrete();
  }

  @Override
  public final boolean noisy() {
    return model.traits().noisy();
  }

  @Override
  public final long budget() {
    return budget;
  }
}
