package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Routine;
import java.util.HashSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The functions that one program's generated statements call, and the names that it has used. */
final class Routines {
  /** With more calls than this, inlining them would make the build slow. */
  private static final int MOST_INLINED_CALLS = 48;

  /** One that kernels/single.cl defines. */
  private static final Pattern FUNCTION =
      Pattern.compile("(?m)^(?:BUILT_IN\\(|INLINE real own_)(\\w+)");

  private final boolean single;
  private final StringBuilder functions = new StringBuilder();
  private final Set<String> written = new HashSet<>();
  private int variables;
  private int calls;

  Routines(boolean single) {
    this.single = single;
    if (single) {
      FUNCTION
          .matcher(KernelSource.file("single"))
          .results()
          .forEach(name -> written.add("own_" + name.group(1)));
    }
  }

  /** A name that nothing else in the program has. */
  String fresh(String prefix) {
    return prefix + variables++;
  }

  String constant(double value) {
    return OpenClSyntax.constant(value, single);
  }

  /** The name of a routine that is called once more. */
  String called(Routine routine) {
    calls++;
    return function(routine, "ROUTINE");
  }

  /** The name of a routine, which is written if it is new. */
  String function(Routine routine, String qualifier) {
    String name = "own_" + routine.name();
    if (written.add(name)) {
      Statements text = new Statements();
      Body body =
          new Body(
              this,
              text,
              read -> {
                throw new IllegalStateException("a routine reads only its parameters");
              });
      StringJoiner parameters = new StringJoiner(", ");
      routine.parameters().forEach(parameter -> parameters.add("real " + body.declare(parameter)));
      text.add("return " + body.computeHere(routine.expand(routine.parameters())) + ";");
      declare(qualifier + " real " + name + "(" + parameters + ") {\n" + text + "}");
    }
    return name;
  }

  void declare(String text) {
    functions.append(text).append("\n\n");
  }

  String source() {
    return "#define ROUTINE "
        + (calls > MOST_INLINED_CALLS ? "static" : "INLINE")
        + "\n\n"
        + functions;
  }
}
