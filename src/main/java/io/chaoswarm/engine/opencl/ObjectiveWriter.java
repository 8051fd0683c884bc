package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.MatrixProduct;
import io.chaoswarm.formula.Program;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.Schedule;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.problem.model.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a program as the OpenCL C function {@code move_and_score}. No user's text gets into it.
 */
final class ObjectiveWriter {
  /** With more calls than this, inlining them would make the build slow. */
  private static final int MOST_INLINED_CALLS = 48;

  /** One that kernels/single.cl defines. */
  private static final Pattern FUNCTION =
      Pattern.compile("(?m)^(?:BUILT_IN\\(|INLINE real own_)(\\w+)");

  /** What an objective that is code answers with. */
  private static final Array ANSWERS = new Array.Supplied(true);

  private final StringBuilder functions = new StringBuilder();
  private final Set<String> written = new HashSet<>();
  private final WorkShape shape;
  private final ArrayPlaces places;
  private final int dimension;
  private final Schedule.@Nullable Sweep sweep;
  private final String source;
  private int variables;
  private int calls;

  /** With neither formulas nor code, the function only moves. */
  ObjectiveWriter(Model model, WorkShape shape, @Nullable UserCode code, ArrayPlaces places) {
    this.shape = shape;
    this.places = places;
    dimension = model.dimension();
    if (shape.single()) {
      FUNCTION
          .matcher(KernelSource.file("single"))
          .results()
          .forEach(name -> written.add("own_" + name.group(1)));
    }
    Program program = model.program();
    List<Expr> outputs =
        code != null
            ? model
                .columns()
                .scores(
                    IntStream.range(0, model.columns().answers()).mapToObj(ANSWERS::at).toList())
            : program != null ? program.outputs() : List.of();
    Schedule schedule = new Schedule(outputs);
    sweep = shape.split() ? null : schedule.sweep();
    Body body = new Body();
    body.line("__global const real *x = move.position;");
    if (sweep == null) {
      body.line("move_rest(move);", "MEET();");
    }
    if (code != null) {
      callCode(model, code, body);
    }
    body.steps(schedule.steps());
    body.line("if (PART == 0) {");
    for (int column = 0; column < outputs.size(); column++) {
      body.line("scores[" + column + " * STRIDE] = " + body.name(outputs.get(column)) + ";");
    }
    body.line("}");
    if (code != null) {
      body.line("if (faulted) {");
      body.line("scores[0] = -1; // See Faults.java.");
      body.line("scores[STRIDE] = 0;");
      body.line("}");
    }
    source =
        "#define ROUTINE "
            + (calls > MOST_INLINED_CALLS ? "static" : "INLINE")
            + "\n\n"
            + functions
            + "INLINE void move_and_score(Move move, __global const number *tables,"
            + " __global real *scratch, __global real *scores, __local real *staged) {\n"
            + body.text
            + "}\n";
  }

  /** Code reads a plain array, so the point is copied to the particle's own stretch of scratch. */
  private void callCode(Model model, UserCode code, Body body) {
    code.routines().forEach(routine -> function(routine, "static"));
    functions.append(
        "int chaoswarm_answer(__global const double *, __global const double *, double *);\n\n");
    places.reserve(model.dimension());
    body.line("__global double *point = scratch + get_global_id(0) % TILE * (DIMENSION - 1);");
    Expr.Counter coordinate = Expr.Counter.below(model.dimension());
    String d = body.declare(coordinate);
    body.line("for (int " + d + " = 0; " + d + " < DIMENSION; " + d + "++) {");
    body.line(
        "point[" + d + "] = " + body.computeHere(model.variables().snapped(coordinate)) + ";");
    body.line("}");
    body.line("double answers[COLUMNS - 1];");
    body.line(
        "const int faulted = chaoswarm_answer(point, tables + "
            + places.of(code.data())
            + ", answers);");
  }

  String source() {
    return source;
  }

  private String function(Routine routine, String qualifier) {
    String name = "own_" + routine.name();
    if (written.add(name)) {
      Body body = new Body();
      StringJoiner parameters = new StringJoiner(", ");
      routine.parameters().forEach(parameter -> parameters.add("real " + body.declare(parameter)));
      String result = body.computeHere(routine.expand(routine.parameters()));
      functions.append(
          qualifier
              + " real "
              + name
              + "("
              + parameters
              + ") {\n"
              + body.text
              + "  return "
              + result
              + ";\n}\n\n");
    }
    return name;
  }

  private String constant(double value) {
    return Spelling.constant(value, shape.single());
  }

  private long size(Array array) {
    return array instanceof Array.Table table
        ? table.values.length
        : array instanceof Array.Computed computed ? computed.size() : dimension;
  }

  /** The statements of one function. */
  private final class Body {
    private final Statements text = new Statements();
    private final Map<Expr, String> names = new HashMap<>();

    /** Whether the parts of a split particle are at different terms here, and so cannot meet. */
    private boolean apart;

    void line(String... statements) {
      text.add(statements);
    }

    String declare(Expr node) {
      String name = (node instanceof Expr.Counter ? "i" : "t") + variables++;
      names.put(node, name);
      return name;
    }

    String name(Expr node) {
      if (node instanceof Expr.Constant constant) {
        return constant(constant.value);
      }
      String name = Objects.requireNonNull(names.get(node));
      return node instanceof Expr.Counter ? "(real)((number)" + name + ")" : name;
    }

    void steps(List<Schedule.Step> steps) {
      for (Schedule.Step step : steps) {
        if (step instanceof Schedule.Compute compute) {
          compute(compute.node());
        } else if (step instanceof Schedule.Loop loop) {
          loop(loop);
        } else {
          fill((Schedule.Fill) step);
        }
      }
    }

    /** Computes an expression without loops, outside the schedule. */
    String computeHere(Expr root) {
      List<Expr> nodes = Trees.postOrder(List.of(root), names.keySet());
      nodes.forEach(this::compute);
      String result = name(root);
      // Their variables may be out of scope where they are next needed.
      nodes.forEach(names::remove);
      return result;
    }

    private void compute(Expr node) {
      if (node instanceof Expr.Constant || node instanceof Expr.Counter) {
        return;
      }
      List<String> operands = node.operands().stream().map(this::name).toList();
      if (node instanceof Expr.Detour detour) {
        String needed = operands.get(0) + " > " + constant(detour.limit);
        String slow =
            function(detour.slow, "NOINLINE")
                + "("
                + String.join(", ", operands.subList(2, operands.size()))
                + ")";
        String name = declare(node);
        line("real " + name + " = " + operands.get(1) + ";");
        line("if (ANY(" + needed + ")) {");
        line(name + " = " + needed + " ? " + slow + " : " + name + ";");
        line("}");
        return;
      }
      String value;
      if (node instanceof Expr.Read read) {
        value = element(read.array, whole(read.index, 0, size(read.array) - 1));
      } else if (node instanceof Expr.Call call) {
        calls++;
        value = function(call.routine, "ROUTINE") + "(" + String.join(", ", operands) + ")";
      } else {
        value = Spelling.operation((Expr.Apply) node, operands);
      }
      line("const real " + declare(node) + " = " + value + ";");
    }

    private String element(Array array, String index) {
      if (array instanceof Array.Table table) {
        return "(real)(tables[" + places.of(table) + "L + " + index + "])";
      } else if (array instanceof Array.Computed computed) {
        return "scratch[(" + places.of(computed) + "L + " + index + ") * STRIDE]";
      }
      return array.equals(ANSWERS) ? "answers[" + index + "]" : "x[" + index + " * STRIDE]";
    }

    /** An index or a loop's bound, as an int. */
    private String whole(Expr value, long lowest, long highest) {
      Affine affine = Affine.of(value);
      if (affine == null) {
        String rounded = "FIRST_LANE(" + computeHere(value) + ")";
        // Only in double precision has it been checked to stay in its range.
        return shape.single()
            ? "clamp(convert_int_sat(" + rounded + "), " + lowest + ", " + highest + ")"
            : "(int)" + rounded;
      }
      StringJoiner sum = new StringJoiner(" + ", "(", ")");
      affine.slopes.forEach(
          (counter, slope) -> sum.add((slope == 1 ? "" : slope + " * ") + names.get(counter)));
      return sum.add(Long.toString(affine.offset)).toString();
    }

    private void loop(Schedule.Loop loop) {
      Expr.Reduce node = loop.node();
      String combine = function(node.reduction.routine(), "INLINE");
      String identity = constant(node.reduction.identity);
      String from = whole(node.counter.from, node.counter.lowest, node.counter.highest + 1);
      String to = whole(node.counter.to, node.counter.lowest - 1, node.counter.highest);
      String total = declare(node);
      String i = declare(node.counter);
      boolean sweeps = sweep != null && sweep.loop().equals(node);
      line("real " + total + " = " + identity + ";");
      if (divides(node.counter.mostTrips(), loop.body())) {
        line(
            "for (int first = " + from + "; first <= " + to + "; first += STAGED) {",
            "const int count = min(STAGED, " + to + " - first + 1);",
            "FOR_OWN(term, count) {",
            "const int " + i + " = first + term;");
        stepsApart(loop.body());
        line(
            "staged[TERM_SLOT(term)] = " + name(node.term) + ";",
            "}",
            "TAKE_STAGED(" + total + ", " + combine + ", " + identity + ", count)",
            "}",
            total + " = shared_total(" + total + ", staged);");
        return;
      }
      line("for (int " + i + " = " + from + "; " + i + " <= " + to + ";) {");
      line("real block = " + identity + ";");
      line(
          "for (const int last = min("
              + to
              + ", "
              + i
              + " + "
              + (Reduction.BLOCK - 1)
              + "); "
              + i
              + " <= last; "
              + i
              + "++) {");
      if (sweep != null && sweeps) {
        line("move_through(&move, " + i + " + " + sweep.reach() + ");");
      }
      steps(loop.body());
      line("block = " + combine + "(block, " + name(node.term) + ");");
      line("}");
      line(total + " = " + combine + "(" + total + ", block);");
      line("}");
      if (sweeps) {
        line("move_rest(move);");
      }
    }

    /**
     * Whether the parts share a loop out. Else each runs it all, and they may share one inside it.
     */
    private boolean divides(long trips, List<Schedule.Step> body) {
      return shape.split()
          && !apart
          && trips >= Math.min(Reduction.BLOCK, shape.parts())
          && trips >= Math.min(shape.parts(), Schedule.longestLoop(body));
    }

    private void stepsApart(List<Schedule.Step> steps) {
      apart = true;
      steps(steps);
      apart = false;
    }

    private void fill(Schedule.Fill fill) {
      Array.Computed array = fill.array();
      MatrixProduct product = MatrixProduct.behind(array);
      String i = declare(array.counter);
      if (product != null) {
        long matrix = shape.split() ? places.byColumns(product) : places.of(product.matrix());
        line(
            "multiply(&"
                + element(array, "0")
                + ", tables + "
                + matrix
                + "L, &"
                + element(product.vector(), "0")
                + ", "
                + product.size()
                + ");");
      } else if (divides(array.size(), fill.body())) {
        line("FOR_OWN(" + i + ", " + array.size() + ") {");
        stepsApart(fill.body());
        line(element(array, i) + " = " + name(array.element) + ";", "}");
      } else {
        line("for (int " + i + " = 0; " + i + " < " + array.size() + "; " + i + "++) {");
        steps(fill.body());
        line("if (PART == 0) {", element(array, i) + " = " + name(array.element) + ";", "}", "}");
      }
      line("MEET();");
    }
  }
}
