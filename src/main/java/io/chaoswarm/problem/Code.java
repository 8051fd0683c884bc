package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.problem.model.BatchEvaluator;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.ObjectiveTraits;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.problem.program.ProgramEvaluator;
import io.chaoswarm.problem.program.ProgramFiles;
import io.chaoswarm.problem.program.ProgramSettings;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An objective that is code and not a formula. Code states its own constraints: it answers with the
 * objective's value and then with theirs, and a constraint holds when its value is at most 0.
 */
public final class Code {

  private static final String PROGRAM = "program";
  private static final int MOST_ANSWERS = 100_000;

  final String name;
  final Objective objective;

  /** The files that the code is known to read. */
  final List<Path> files;

  private final int objectives;
  private final int constraints;

  private final Set<Integer> maximisedOnes;
  private final ObjectiveTraits traits;

  Code(String name, int objectives, int constraints, Objective objective) {
    this(name, objectives, constraints, objective, Set.of(), List.of(), ObjectiveTraits.USUAL);
  }

  private Code(
      String name,
      int objectives,
      int constraints,
      Objective objective,
      Set<Integer> maximisedOnes,
      List<Path> files,
      ObjectiveTraits traits) {
    this.traits = traits;
    this.name = name;
    this.objectives = checked("objectives", objectives, 1);
    this.constraints = checked("constraints", constraints, 0);
    this.objective = objective;
    this.maximisedOnes = maximisedOnes;
    this.files = files;
  }

  Model model(String title, Variables variables, boolean maximised, List<Path> inputs) {
    // A device cannot catch an exception, and has its own number of workers.
    boolean onHost = !traits.equals(ObjectiveTraits.USUAL);
    Objective used =
        onHost && objective instanceof Objective.JavaClass code
            ? Objective.Host.of(code::answers)
            : objective;
    return new Model(title, variables, columns(maximised), used, inputs).with(traits);
  }

  private Columns columns(boolean maximised) {
    for (int index : maximisedOnes) {
      if (index < 0 || index >= objectives) {
        throw new IllegalArgumentException(
            "cannot maximise objective "
                + index
                + ": they are counted from 0, and the code has "
                + objectives);
      }
    }
    return new Columns(
        IntStream.range(0, objectives)
            .mapToObj(i -> maximised || maximisedOnes.contains(i))
            .toList(),
        constraints);
  }

  /**
   * The same code, answering with this many values before its constraints. OpenCL C then defines
   * {@code objective(int index, ...)}, like its {@code constraint}.
   */
  public Code objectives(int count) {
    if (count != objectives && (objective instanceof Objective.JavaClass || name.equals(PROGRAM))) {
      throw new IllegalArgumentException(
          "this code states its own objectives, in "
              + (name.equals(PROGRAM)
                  ? "OutsideProgram.objectives"
                  : "DeviceObjectives.objectives"));
    }
    return new Code(name, count, constraints, objective, maximisedOnes, files, traits);
  }

  /**
   * The same code, of which an exception, a crash or a timeout fails that point alone. A program is
   * then started again. The result counts the failures, and a run in which nearly all points fail
   * ends early.
   */
  public Code skipFailures() {
    return new Code(
        name, objectives, constraints, objective, maximisedOnes, files, traits.skippingFailures());
  }

  /**
   * The same code, evaluating {@code count} points at once. A function then gets that many threads,
   * and the default swarm size keeps them busy.
   */
  public Code workers(int count) {
    if (name.equals(PROGRAM) && count != traits.workers()) {
      throw new IllegalArgumentException(
          "this code states its own workers, in OutsideProgram.workers");
    }
    return new Code(
        name, objectives, constraints, objective, maximisedOnes, files, traits.withWorkers(count));
  }

  /**
   * The same code, with these objectives, counted from 0, maximised even where the problem
   * minimises.
   */
  public Code maximizing(int... indices) {
    return new Code(
        name,
        objectives,
        constraints,
        objective,
        Set.copyOf(Arrays.stream(indices).boxed().toList()),
        files,
        traits);
  }

  static int checked(String what, int count, int least) {
    if (count < least || count > MOST_ANSWERS) {
      throw new IllegalArgumentException(
          "the number of "
              + what
              + " must be from "
              + least
              + " to "
              + Numbers.grouped(MOST_ANSWERS)
              + ", not "
              + count);
    }
    return count;
  }

  /** A function that runs on host threads, several at once. Each call gets its own array. */
  public static Code function(ToDoubleFunction<double[]> value) {
    Objects.requireNonNull(value, "value");
    return function(0, x -> new double[] {value.applyAsDouble(x)});
  }

  /** The same with constraints: it returns the value, and then each constraint's. */
  public static Code function(int constraints, UnaryOperator<double[]> answers) {
    return new Code(
        "function", 1, constraints, Objective.Host.of(Objects.requireNonNull(answers, "answers")));
  }

  /** A function that gets all the points of a step at once, and returns a value for each. */
  public static Code batch(Function<double[][], double[]> values) {
    Objects.requireNonNull(values, "values");
    return batch(
        0,
        points ->
            Arrays.stream(values.apply(points))
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new));
  }

  /** The same with constraints: it returns a row of answers for each point. */
  public static Code batch(int constraints, UnaryOperator<double[][]> answers) {
    Evaluator evaluator = new BatchEvaluator(Objects.requireNonNull(answers, "answers"));
    return new Code("batch", 1, constraints, new Objective.Host(() -> evaluator));
  }

  /** A Java object that runs inside the kernels on OpenCL, and on host threads otherwise. */
  public static Code onDevice(DeviceObjective code) {
    int constraints = code.constraints();
    int objectives = code instanceof DeviceObjectives several ? several.objectives() : 1;
    String name = code.getClass().getSimpleName();
    return new Code(
        name.isEmpty() ? "class" : name,
        objectives,
        constraints,
        new Objective.JavaClass(
            code, objectives, constraints, x -> answers(code, objectives, constraints, x)));
  }

  private static double[] answers(
      DeviceObjective code, int objectives, int constraints, double[] x) {
    if (code instanceof DeviceAnswers joint) {
      return joint.answers(x);
    }
    double[] answers = new double[objectives + constraints];
    for (int i = 0; i < constraints; i++) {
      answers[objectives + i] = code.constraint(i, x.clone());
    }
    for (int i = 1; i < objectives; i++) {
      answers[i] = ((DeviceObjectives) code).value(i, x.clone());
    }
    answers[0] = code.value(x);
    return answers;
  }

  /**
   * OpenCL C that defines {@code double objective(__global const double *x, int n, __global const
   * double *data)}, where {@code data} holds a copy of the numbers given here.
   */
  public static Code openCl(String source, double... data) {
    return openCl(0, source, data);
  }

  /**
   * The same with constraints: it also defines {@code double constraint(int index, __global const
   * double *x, int n, __global const double *data)}, with an index counted from 0.
   */
  public static Code openCl(int constraints, String source, double... data) {
    return new Code(
        "opencl",
        1,
        constraints,
        new Objective.OpenClC(
            Objects.requireNonNull(source, "source"), new Array.Table(data.clone())));
  }

  /** A process in any language. */
  public static Code program(OutsideProgram program) {
    ProgramSettings settings = program.settings();
    return new Code(
        PROGRAM,
        settings.objectives(),
        settings.constraints(),
        new Objective.Host(() -> ProgramEvaluator.start(settings)),
        Set.of(),
        ProgramFiles.of(settings.folder(), program.files),
        ObjectiveTraits.USUAL.withWorkers(settings.workers()));
  }

  /** No code at all: the caller owns the loop, through {@code Optimizer.askTell}. */
  public static Code told(int constraints) {
    return new Code("ask/tell", 1, constraints, new Objective.Told());
  }

  @Override
  public String toString() {
    return name
        + " with "
        + Numbers.counted(objectives, "objective")
        + " and "
        + Numbers.counted(constraints, "constraint");
  }
}
