package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Resources;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The program of a pass in one work shape. It does not depend on the swarm's size, the seed or a
 * method's settings, so many runs share one build.
 *
 * @param phases the programs that run in turn, of which the last gives the scores
 * @param products what is computed after each phase but the last
 * @param tables what the buffer {@code tables} holds, one after the other
 * @param scratchRows the rows of each particle in the buffer {@code scratch}
 */
record KernelSource(
    List<String> phases, List<TiledProduct> products, List<double[]> tables, long scratchRows) {
  /** Numbers of scratch that a work item may have on its stack, which drivers keep small. */
  private static final int MOST_ON_STACK = 1 << 12;

  /** A problem's evaluation, with a move before it or without. */
  static KernelSource of(Model model, @Nullable Move move, WorkShape shape) {
    UserCode code = UserCode.of(model);
    ArrayPlaces places = new ArrayPlaces();
    List<String> bodies = new ArrayList<>();
    List<TiledProduct> products = new ArrayList<>();
    while (bodies.size() == products.size()) {
      Routines routines = new Routines(shape.single());
      Statements statements = new Statements();
      MoveWriter mover =
          move == null || !bodies.isEmpty()
              ? null
              : new MoveWriter(move, shape, routines, statements);
      TiledProduct next =
          new ObjectiveWriter(model, shape, places, routines, statements, mover)
              .write(code, bodies.size());
      bodies.add(advance(shape, routines, mover, statements));
      if (next != null) {
        products.add(next);
      }
    }
    // A CPU's stack stays in its first cache, while a buffer is as large as the swarm.
    boolean onStack =
        shape.lanes() > 1
            && places.scratchRows() > 0
            && places.scratchRows() * shape.lanes() <= MOST_ON_STACK;
    String head =
        define("DIMENSION", model.dimension())
            + define("COLUMNS", model.columns().count())
            + define("OBJECTIVES", model.columns().objectives())
            + define("SCRATCH_ROWS", places.scratchRows())
            + define("PRIVATE_SCRATCH", onStack ? 1 : 0)
            + "#define SCRATCH "
            + (onStack ? "__private" : "__global")
            + "\n"
            + define("SUM_BLOCK", Reduction.BLOCK)
            + types(shape)
            + (shape.split() ? define("STAGED_BLOCKS", shape.stagedBlocks()) + file("split") : "")
            + file("product")
            + file("index")
            + file("rank");
    return new KernelSource(
        bodies.stream().map(body -> code == null ? head + body : code.after(head + body)).toList(),
        products,
        places.tables(),
        onStack ? 0 : places.scratchRows());
  }

  /** A move alone, which serves every problem. */
  static String of(Move move, WorkShape shape) {
    Routines routines = new Routines(shape.single());
    Statements statements = new Statements();
    MoveWriter mover = new MoveWriter(move, shape, routines, statements);
    mover.writeAlone();
    return types(shape) + advance(shape, routines, mover, statements);
  }

  private static String advance(
      WorkShape shape, Routines routines, @Nullable MoveWriter mover, Statements statements) {
    return (shape.single() ? file("single") : "")
        + (mover == null ? "" : file("lookup"))
        + routines.source()
        + file("advance")
            .replace("/* parameters */", mover == null ? "" : mover.parameters())
            .replace("  /* statements */", statements.toString());
  }

  /** The program that copies, elects and averages, which serves every problem too. */
  static String ofRows(WorkShape shape) {
    return define("ELECTION_GROUP", OpenClBackend.ELECTION_GROUP)
        + types(shape)
        + file("rank")
        + file("rows");
  }

  /** The program of a {@link TiledProduct}, of any size. */
  static String ofProducts(WorkShape shape) {
    return define("SUM_BLOCK", Reduction.BLOCK) + types(shape) + file("tiled");
  }

  private static String types(WorkShape shape) {
    return define("LANES", shape.lanes())
        + define("TILE", shape.tile())
        + define("SPLIT", shape.split() ? 1 : 0)
        + define("SINGLE", shape.single() ? 1 : 0)
        + file("lanes");
  }

  private static String define(String name, long value) {
    return "#define " + name + " " + value + "\n";
  }

  static String file(String name) {
    return "\n" + Resources.text("kernels/" + name + ".cl") + "\n";
  }

  long tableSize() {
    return tables.stream().mapToLong(table -> table.length).sum();
  }
}
