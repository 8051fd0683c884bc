package io.chaoswarm.engine.bytecode;

import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.math.Exponentials;
import io.chaoswarm.formula.math.InverseTrigonometry;
import io.chaoswarm.formula.math.Logarithms;
import io.chaoswarm.formula.math.Rounding;
import io.chaoswarm.formula.math.Trigonometry;
import io.chaoswarm.support.Resources;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The JDK's methods that a device has: those with a macro in kernels/java.cl. */
final class Library {
  private static final Set<String> OWNERS =
      Set.of("java/lang/Math", "java/lang/StrictMath", "java/lang/Double");
  private static final String MACROS = Resources.text("kernels/java.cl");

  private static final List<Routine> ROUTINES =
      List.of(
          Exponentials.EXP,
          Exponentials.SINH,
          Exponentials.COSH,
          Exponentials.TANH,
          Logarithms.LOG,
          Logarithms.LOG10,
          Logarithms.POW,
          Trigonometry.SIN,
          Trigonometry.COS,
          Trigonometry.TAN,
          InverseTrigonometry.ASIN,
          InverseTrigonometry.ACOS,
          InverseTrigonometry.ATAN,
          InverseTrigonometry.ATAN2,
          Rounding.MODULO);

  private final Set<Routine> used = new LinkedHashSet<>();

  /** The macro for a call, or null if there is none. */
  @Nullable String find(MethodInsnNode call) {
    String parameters = call.desc.substring(1, call.desc.indexOf(')'));
    return OWNERS.contains(call.owner) ? use("math_" + call.name + "_" + parameters) : null;
  }

  /** Notes the routines behind a macro. Returns its name, or null if there is no such macro. */
  @Nullable String use(String macro) {
    int start = MACROS.indexOf("#define " + macro + "(");
    if (start < 0) {
      return null;
    }
    String definition = MACROS.substring(start, MACROS.indexOf('\n', start));
    ROUTINES.stream()
        .filter(routine -> definition.contains("own_" + routine.name() + "("))
        .forEach(used::add);
    return macro;
  }

  List<Routine> routinesUsed() {
    return List.copyOf(used);
  }
}
