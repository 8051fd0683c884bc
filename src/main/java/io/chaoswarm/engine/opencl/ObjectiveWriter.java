package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.MatrixProduct;
import io.chaoswarm.formula.Program;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Scan;
import io.chaoswarm.formula.Schedule;
import io.chaoswarm.problem.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the statements that score an item's points. No user's text gets into them. */
final class ObjectiveWriter {
  /** What an objective that is code answers with. */
  private static final Array ANSWERS = new Array.Supplied(true);

  private final Model model;
  private final WorkShape shape;
  private final ArrayPlaces places;
  private final Routines routines;
  private final @Nullable MoveWriter move;
  private final Body body;

  /** The C variable of each scalar state of a scan. Every work item of a particle computes it. */
  private final Map<Array, String> states = new HashMap<>();

  private Schedule.@Nullable Sweep sweep;

  /**
   * Whether a split particle's work items are on different terms here, so no barrier is allowed.
   */
  private boolean apart;

  /** Any move is written into it, just ahead of where the objective reads each coordinate. */
  ObjectiveWriter(
      Model model,
      WorkShape shape,
      ArrayPlaces places,
      Routines routines,
      Statements text,
      @Nullable MoveWriter move) {
    this.model = model;
    this.shape = shape;
    this.places = places;
    this.routines = routines;
    this.move = move;
    body = new Body(routines, text, this::read);
  }

  /**
   * Writes one phase, from 0. A {@link TiledProduct} ends each but the last.
   *
   * @return the product that must follow it, or null if it has written the scores
   */
  @Nullable TiledProduct write(@Nullable UserCode code, int phase) {
    Program program =
        code != null
            ? model
                .columns()
                .program(
                    IntStream.range(0, model.columns().answers()).mapToObj(ANSWERS::at).toList())
            : Objects.requireNonNull(model.program());
    Schedule schedule = new Schedule(program.outputs());
    sweep = shape.split() ? null : schedule.sweep();
    if (move != null) {
      move.writeStart();
      if (sweep == null) {
        move.writeThrough("DIMENSION");
        body.line("MEET();");
      }
    }
    if (code != null) {
      callCode(code);
    }
    TiledProduct next = phase(schedule.steps(), phase);
    if (next != null) {
      return next;
    }
    writeScores(program.placed(program.outputs()));
    if (code != null) {
      body.line("if (faulted) {");
      body.line("scores[0] = -1; // See Faults.java.");
      body.line("scores[STRIDE] = 0;");
      body.line("}");
    }
    return null;
  }

  private void writeScores(List<Program.Output> outputs) {
    body.line("if (PART == 0) {");
    for (Program.Output output : outputs) {
      if (output.vector() == null) {
        body.line("scores[" + output.column() + " * STRIDE] = " + body.name(output.value()) + ";");
      }
    }
    body.line("}");
    for (Program.Output output : outputs) {
      Array.Computed vector = output.vector();
      if (vector != null) {
        // Without the barrier, PoCL loses all scores of a split particle.
        body.line(
            "MEET();",
            "FOR_OWN(k, " + vector.size() + ") {",
            "scores[(" + output.column() + " + k) * STRIDE] = " + element(vector, "k") + ";",
            "}");
      }
    }
  }

  /** Earlier phases have left their vectors in scratch, and their numbers are computed again. */
  private @Nullable TiledProduct phase(List<Schedule.Step> steps, int phase) {
    List<Schedule.Fill> products = TiledProduct.among(steps, shape);
    int passed = 0;
    for (Schedule.Step step : steps) {
      if (passed < products.size() && step.equals(products.get(passed))) {
        if (passed++ == phase) {
          return TiledProduct.of(products.get(phase), places);
        }
      } else if (passed == phase
          || step instanceof Schedule.Compute
          || step instanceof Schedule.Loop) {
        steps(List.of(step));
      }
    }
    return null;
  }

  /** Code reads a plain array, so the point is copied to the particle's own stretch of scratch. */
  private void callCode(UserCode code) {
    code.routines().forEach(routine -> routines.function(routine, "static"));
    routines.declare(
        "int chaoswarm_answer(__global const double *, __global const double *, double *);");
    places.reserve(model.dimension());
    body.line("__global double *point = scratch + item % TILE * (DIMENSION - 1);");
    Expr.Counter coordinate = Expr.Counter.below(model.dimension());
    String d = body.declare(coordinate);
    body.line("for (int " + d + " = 0; " + d + " < DIMENSION; " + d + "++) {");
    body.line(
        "point[" + d + "] = " + body.computeHere(model.variables().decoded(coordinate)) + ";");
    body.line("}");
    body.line("double answers[COLUMNS - 1];");
    body.line(
        "const int faulted = chaoswarm_answer(point, tables + "
            + places.of(code.data())
            + ", answers);");
  }

  private void steps(List<Schedule.Step> steps) {
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Compute compute) {
        body.compute(compute.node());
      } else if (step instanceof Schedule.Loop loop) {
        loop(loop);
      } else if (step instanceof Schedule.Fill fill) {
        fill(fill);
      } else {
        scan((Schedule.Iterate) step);
      }
    }
  }

  private String read(Expr node) {
    if (node instanceof Expr.Lookup lookup) {
      String index = body.name(lookup.row());
      if (states.containsKey(lookup.array)) {
        return element(lookup.array, "0");
      }
      return lookup.array instanceof Array.Table table
          ? "table_at(tables + "
              + places.of(table)
              + "L, "
              + index
              + ", "
              + table.values.length
              + ")"
          : "vector_at(&" + element(lookup.array, "0") + ", " + index + ")";
    }
    Expr.Read read = (Expr.Read) node;
    long size =
        read.array instanceof Array.Supplied || read.array.equals(Array.POSITION)
            ? model.dimension()
            : read.array.size();
    return element(read.array, whole(read.index, 0, size - 1));
  }

  private String element(Array array, String index) {
    if (array instanceof Array.Table table) {
      return "(real)(tables[" + places.of(table) + "L + " + index + "])";
    } else if (array.equals(ANSWERS)) {
      return "answers[" + index + "]";
    } else if (array.equals(Array.POSITION)) {
      return "x[" + index + " * STRIDE]";
    }
    String variable = states.get(array);
    return variable != null
        ? variable
        : "scratch[(" + places.of(array) + "L + " + index + ") * STRIDE]";
  }

  /** An index or a loop's bound, as an int. */
  private String whole(Expr value, long lowest, long highest) {
    Affine affine = Affine.of(value);
    if (affine == null) {
      String rounded = "FIRST_LANE(" + body.computeHere(value) + ")";
      // The index is proven in range only for double precision, so single precision clamps it.
      return shape.single()
          ? "clamp(convert_int_sat(" + rounded + "), " + lowest + ", " + highest + ")"
          : "(int)" + rounded;
    }
    return body.index(affine);
  }

  private void loop(Schedule.Loop loop) {
    Expr.Reduce node = loop.node();
    String combine = routines.function(node.reduction.routine(), "INLINE");
    String identity = routines.constant(node.reduction.identity);
    String from = whole(node.counter.from, node.counter.lowest, node.counter.highest + 1);
    String to = whole(node.counter.to, node.counter.lowest - 1, node.counter.highest);
    String total = body.declare(node);
    String i = body.declare(node.counter);
    boolean sweeps = sweep != null && sweep.loop().equals(node);
    body.line("real " + total + " = " + identity + ";");
    long trips = node.counter.mostTrips();
    if (trips >= Math.min(WorkShape.LEAST_TO_SPLIT, shape.parts()) && divides(trips, loop.body())) {
      body.line(
          "for (int first = " + from + "; first <= " + to + "; first += STAGED) {",
          "const int count = min(STAGED, " + to + " - first + 1);",
          "FOR_OWN(term, count) {",
          "const int " + i + " = first + term;");
      stepsApart(loop.body());
      body.line(
          "staged[TERM_SLOT(term)] = " + body.name(node.term) + ";",
          "}",
          "TAKE_STAGED(" + total + ", " + combine + ", " + identity + ", count)",
          "}",
          total + " = shared_total(" + total + ", staged);");
      return;
    }
    body.line("for (int " + i + " = " + from + "; " + i + " <= " + to + ";) {");
    body.line("real block = " + identity + ";");
    body.line(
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
    if (sweep != null && sweeps && move != null) {
      move.writeThrough(i + " == " + to + " ? DIMENSION : " + i + " + " + sweep.reach());
    }
    steps(loop.body());
    body.line("block = " + combine + "(block, " + body.name(node.term) + ");");
    body.line("}");
    body.line(total + " = " + combine + "(" + total + ", block);");
    body.line("}");
  }

  /**
   * Whether a split particle's work items divide this loop among them. Otherwise each runs all of
   * it, and they may divide an inner loop.
   */
  private boolean divides(long trips, List<Schedule.Step> inside) {
    return shape.split()
        && !apart
        && !Schedule.fills(inside)
        && trips >= Math.min(shape.parts(), Schedule.longestLoop(inside));
  }

  private void stepsApart(List<Schedule.Step> steps) {
    apart = true;
    steps(steps);
    apart = false;
  }

  private void fill(Schedule.Fill fill) {
    Array.Computed array = fill.array();
    MatrixProduct product = MatrixProduct.behind(array);
    String i = body.declare(array.counter);
    if (!array.counters().isEmpty()) {
      // Some parts may still be reading what the last trip left there.
      body.line("MEET();");
    }
    if (product != null) {
      long matrix = shape.split() ? places.byColumns(product) : places.of(product.matrix());
      body.line(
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
      body.line("FOR_OWN(" + i + ", " + array.size() + ") {");
      stepsApart(fill.body());
      body.line(element(array, i) + " = " + body.name(array.element) + ";", "}");
    } else {
      body.line("for (int " + i + " = 0; " + i + " < " + array.size() + "; " + i + "++) {");
      steps(fill.body());
      body.line(
          "if (PART == 0) {", element(array, i) + " = " + body.name(array.element) + ";", "}", "}");
    }
    body.line("MEET();");
    if (array.cumulative) {
      body.line(
          "for (int " + i + " = 1; PART == 0 && " + i + " < " + array.size() + "; " + i + "++) {",
          element(array, i) + " += " + element(array, i + " - 1") + ";",
          "}",
          "MEET();");
    }
  }

  private void scan(Schedule.Iterate step) {
    List<Scan.Part> parts = step.scan().parts;
    for (Scan.Part part : parts) {
      if (part.state().size() == 1) {
        states.put(part.state(), routines.fresh("state"));
        body.line("real " + element(part.state(), "0") + ";");
      }
    }
    assign(parts, Scan.Part::start);
    String i = body.declare(step.counter());
    body.line(
        "for (int " + i + " = 0; " + i + " < " + step.counter().mostTrips() + "; " + i + "++) {");
    for (Array.Trajectory kept : step.kept()) {
      if (kept.row != null) {
        copy(kept.state, kept, whole(kept.row, 0, kept.rows - 1L) + " * " + kept.state.size());
      }
    }
    steps(step.body());
    assign(parts, Scan.Part::next);
    body.line("}");
    step.kept().forEach(kept -> copy(kept.state, kept, String.valueOf(kept.lastStart())));
    body.line("MEET();");
  }

  private void assign(List<Scan.Part> parts, Function<Scan.Part, Expr> value) {
    for (Scan.Part part : parts) {
      if (part.state().size() == 1) {
        body.line(element(part.state(), "0") + " = " + body.name(value.apply(part)) + ";");
      } else {
        body.line("MEET();");
        copy(Objects.requireNonNull(value.apply(part).source()), part.state(), "0");
        body.line("MEET();");
      }
    }
  }

  private void copy(Array from, Array to, String first) {
    body.line(
        "FOR_OWN(k, " + from.size() + ") {",
        element(to, first + " + k") + " = " + element(from, "k") + ";",
        "}");
  }
}
