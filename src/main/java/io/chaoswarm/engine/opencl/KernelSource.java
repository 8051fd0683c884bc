package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Reduction;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Resources;
import java.util.List;

/**
 * The whole program for one problem and work shape. It does not depend on the swarm's size, the
 * seed or a method's settings, so many runs share one build.
 *
 * @param tables what the buffer {@code tables} holds, one after the other
 * @param scratchRows the rows of each particle in the buffer {@code scratch}
 */
record KernelSource(String text, List<double[]> tables, long scratchRows) {
  static KernelSource of(Model model, WorkShape shape) {
    UserCode code = UserCode.of(model);
    ArrayPlaces places = new ArrayPlaces();
    String objective = new ObjectiveWriter(model, shape, code, places).source();
    String text =
        define("DIMENSION", model.dimension())
            + define("COLUMNS", model.columns().count())
            + define("OBJECTIVES", model.columns().objectives())
            + define("SCRATCH_ROWS", places.scratchRows())
            + define("SUM_BLOCK", Reduction.BLOCK)
            + withDraws(shape, "move")
            + (shape.split() ? define("STAGED_BLOCKS", shape.stagedBlocks()) + file("split") : "")
            + (shape.single() ? file("single") : "")
            + file("product")
            + objective
            + file("rank")
            + file("place")
            + file("swarm");
    return new KernelSource(
        code == null ? text : code.after(text), places.tables(), places.scratchRows());
  }

  /** The program that carries rows, which serves every problem. */
  static String ofRows(WorkShape shape) {
    return types(shape) + file("rows");
  }

  /** A program of one file that draws random numbers. */
  static String withDraws(WorkShape shape, String name) {
    return types(shape) + file("random") + file(name);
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
