package io.chaoswarm.problem.model;

/** A point and what it scored, in the user's own signs. Nobody may change its arrays. */
public final class ScoredPoint {
  public final Variables variables;
  public final Readouts readouts;
  public final double[] position;
  public final double[] values;
  public final double[] constraints;
  public final double violation;

  ScoredPoint(
      Model model, double[] position, double[] values, double[] constraints, double violation) {
    variables = model.variables();
    readouts = model.readouts();
    this.position = position;
    this.values = values;
    this.constraints = constraints;
    this.violation = violation;
  }
}
