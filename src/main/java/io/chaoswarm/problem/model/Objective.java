package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Program;
import java.util.function.Supplier;

/** How the {@link Columns} of a point are computed. */
public sealed interface Objective {
  /** By a program that both back ends compile, with one output for each column. */
  record Formulas(Program program) implements Objective {}

  /** By code on the host. Each run opens an evaluator of its own. */
  record Host(Supplier<Evaluator> open) implements Objective {}
}
