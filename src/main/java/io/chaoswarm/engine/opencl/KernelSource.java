package io.chaoswarm.engine.opencl;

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
    ObjectiveWriter objective = new ObjectiveWriter(model, code);
    String text =
        define("LANES", shape.lanes())
            + define("TILE", shape.tile())
            + define("DIMENSION", model.dimension())
            + define("COLUMNS", model.columns().count())
            + define("OBJECTIVES", model.columns().objectives())
            + define("SCRATCH_ROWS", objective.scratchRows())
            + file("lanes")
            + file("random")
            + file("move")
            + file("product")
            + objective.source()
            + file("rank")
            + file("place")
            + file("swarm");
    return new KernelSource(
        code == null ? text : code.after(text), objective.tables(), objective.scratchRows());
  }

  /** The program that carries rows, which serves every problem. */
  static String ofRows(WorkShape shape) {
    return define("LANES", shape.lanes())
        + define("TILE", shape.tile())
        + file("lanes")
        + file("rows");
  }

  /** A program of one file that draws random numbers, and serves every problem. */
  static String withDraws(WorkShape shape, String name) {
    return define("LANES", shape.lanes())
        + define("TILE", shape.tile())
        + file("lanes")
        + file("random")
        + file(name);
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
