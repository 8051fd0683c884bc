package io.chaoswarm.engine.bytecode;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.problem.model.Objective;
import java.util.List;

/**
 * A Java objective as OpenCL C, to follow kernels/java.cl. It defines {@code java_value} and, if
 * there are constraints, {@code java_constraint}.
 *
 * @param data the objective's fields
 * @param routines the elementary functions that it calls
 */
public record Translation(String source, Array.Table data, List<Routine> routines) {
  /**
   * Translates the object as its fields stand now.
   *
   * @throws UntranslatableException with the construct and its place
   */
  public static Translation of(Objective.JavaClass objective) {
    Translator translator = new Translator(objective.code());
    StringBuilder entries =
        new StringBuilder(
            "#define java_value "
                + translator.entry("value", objective.objectives() > 1 ? "(I[D)D" : "([D)D")
                + "\n");
    if (objective.constraints() > 0) {
      entries.append("#define java_constraint " + translator.entry("constraint", "(I[D)D") + "\n");
    }
    return new Translation(
        Aparapi.translate(translator.functions()) + entries,
        new Array.Table(translator.heap.numbers()),
        translator.library.routinesUsed());
  }
}
