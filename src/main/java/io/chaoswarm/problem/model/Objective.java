package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Program;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** How the {@link Columns} of a point are computed. */
public sealed interface Objective {
  /** By a program that both back ends compile, with one output for each column. */
  record Formulas(Program program) implements Objective {}

  /** By code on the host. Each run opens an evaluator of its own. */
  record Host(Supplier<Evaluator> open) implements Objective {
    /** By a function that gives one point's answers. */
    public static Host of(UnaryOperator<double[]> function) {
      return new Host(() -> new PointwiseEvaluator(function));
    }
  }

  /**
   * By a Java object, which is translated for OpenCL or else called on the host.
   *
   * @param onHost calls the object for one point's answers
   */
  record JavaClass(Object code, int objectives, int constraints, UnaryOperator<double[]> onHost)
      implements Objective {
    public double[] answers(double[] x) {
      return onHost.apply(x);
    }
  }

  /** By the user's own OpenCL C, which reads the table's numbers as its data. */
  record OpenClC(String source, Array.Table data) implements Objective {}

  /** By a caller who asks for points and tells their answers. */
  record Told() implements Objective {}
}
