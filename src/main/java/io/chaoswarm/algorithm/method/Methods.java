package io.chaoswarm.algorithm.method;

import java.util.List;

/** The list of all methods. */
public final class Methods {
  public static final List<Method> ALL =
      List.of(
          Pso.METHOD, Coa.METHOD, ClsPso.METHOD, AcPso.METHOD, ArnoldPso.METHOD, Annealing.METHOD);

  private Methods() {}
}
