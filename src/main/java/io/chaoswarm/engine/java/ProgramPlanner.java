package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.MatrixProduct;
import io.chaoswarm.formula.Program;
import io.chaoswarm.formula.Scan;
import io.chaoswarm.formula.Schedule;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Unrolling;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a formula's schedule into the steps that score one tile. */
final class ProgramPlanner {
  private static final Step MOVE_REST =
      (frame, rows) -> frame.moveThrough.accept(Integer.MAX_VALUE);

  private final Memory memory;
  private final Vectors vectors;
  private final Schedule.@Nullable Sweep sweep;

  private ProgramPlanner(Memory memory, Vectors vectors, Schedule.@Nullable Sweep sweep) {
    this.memory = memory;
    this.vectors = vectors;
    this.sweep = sweep;
  }

  /** The step finishes the tile's move as it needs the coordinates, and writes the scores. */
  static Step plan(Program program, Memory memory, Vectors vectors, Array scores) {
    List<Expr> outputs =
        Simplifier.shareEqualNodes(
            Simplifier.expandCalls(Unrolling.ofInnerLoops(program.outputs())));
    Schedule schedule = new Schedule(outputs);
    Schedule.Sweep sweep = schedule.sweep();
    StageCutter block = new StageCutter(memory, vectors);
    if (sweep == null) {
      block.then(() -> MOVE_REST);
    }
    ProgramPlanner planner = new ProgramPlanner(memory, vectors, sweep);
    planner.add(schedule.steps(), block);
    for (Program.Output output : program.placed(outputs)) {
      Array.Computed vector = output.vector();
      if (vector == null) {
        block.store(output.value(), scores, Exprs.constant(output.column()));
      } else {
        block.then(() -> planner.copy(vector, scores, frame -> output.column()));
      }
    }
    return block.finish();
  }

  private void add(List<Schedule.Step> steps, StageCutter block) {
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Compute compute) {
        block.compute(compute.node());
      } else if (step instanceof Schedule.Loop loop) {
        addLoop(loop, block);
      } else if (step instanceof Schedule.Fill fill) {
        addFill(fill, block);
      } else {
        addScan((Schedule.Iterate) step, block);
      }
    }
  }

  private void addLoop(Schedule.Loop loop, StageCutter outer) {
    Expr.Reduce node = loop.node();
    Loops.Range range = range(node.counter, loop.body());
    Region partial = memory.scratch(1);
    Region total = outer.receive(node);
    StageCutter body = outer.inner(range.rising() ? node.counter : null);
    boolean sweeps = sweep != null && sweep.loop().equals(node);
    if (sweep != null && sweeps) {
      int reach = (int) sweep.reach();
      body.then(
          () ->
              (frame, rows) ->
                  frame.moveThrough.accept(frame.counters[range.counter()] + rows - 1 + reach));
    }
    add(loop.body(), body);
    body.accumulate(node.reduction, node.term, partial);
    outer.then(() -> Loops.reduce(node.reduction, range, body.finish(), partial, total));
    if (sweeps) {
      outer.then(() -> MOVE_REST);
    }
  }

  private void addFill(Schedule.Fill fill, StageCutter outer) {
    Array.Computed array = fill.array();
    Loops.Range range = range(array.counter, fill.body());
    memory.bind(array, memory.scratch(array.size()));
    MatrixProduct product = MatrixProduct.behind(array);
    if (product != null) {
      outer.then(() -> TileProduct.plan(product, memory.region(array), memory, vectors));
      return;
    }
    StageCutter body = outer.inner(range.rising() ? array.counter : null);
    add(fill.body(), body);
    body.store(array.element, array, array.counter);
    outer.then(() -> Loops.inBlocks(range, body.finish(), (frame, rows) -> {}));
    if (array.cumulative) {
      outer.then(() -> Loops.cumulate(memory.region(array), array.size()));
    }
  }

  private void addScan(Schedule.Iterate step, StageCutter outer) {
    for (Scan.Part part : step.scan().parts) {
      memory.bind(part.state(), memory.scratch(part.state().size()));
      assign(part.state(), part.start(), outer);
    }
    StageCutter body = outer.inner(null);
    for (Array.Trajectory kept : step.kept()) {
      memory.bind(kept, memory.scratch(kept.size()));
      if (kept.row != null) {
        ToIntFunction<Frame> row = memory.whole(kept.row);
        body.then(() -> copy(kept.state, kept, frame -> row.applyAsInt(frame) * kept.state.size()));
      }
    }
    add(step.body(), body);
    step.scan().parts.forEach(part -> assign(part.state(), part.next(), body));
    Expr.Counter counter = step.counter();
    Loops.Range trips =
        new Loops.Range(
            memory.place(counter), memory.whole(counter.from), memory.whole(counter.to), false);
    outer.then(() -> Loops.inBlocks(trips, body.finish(), (frame, rows) -> {}));
    step.kept()
        .forEach(kept -> outer.then(() -> copy(kept.state, kept, frame -> kept.lastStart())));
  }

  /** Whatever reads the state has loaded it by now. */
  private void assign(Array.State state, Expr value, StageCutter block) {
    if (state.size() == 1) {
      block.store(value, state, Exprs.ZERO);
    } else {
      block.then(() -> copy(Objects.requireNonNull(value.source()), state, frame -> 0));
    }
  }

  private Step copy(Array from, Array to, ToIntFunction<Frame> first) {
    return Loops.copy(memory.region(from), memory.region(to), first, from.size());
  }

  private Loops.Range range(Expr.Counter counter, List<Schedule.Step> body) {
    boolean innermost = body.stream().allMatch(Schedule.Compute.class::isInstance);
    return new Loops.Range(
        memory.place(counter), memory.whole(counter.from), memory.whole(counter.to), innermost);
  }
}
