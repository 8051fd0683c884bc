package io.chaoswarm.algorithm.method;

import java.util.List;
import java.util.stream.Stream;

/** The list of all methods. */
public final class Methods {
  private static final List<Method> FOR_ONE =
      List.of(
          Auto.METHOD,
          Pso.METHOD,
          Cso.METHOD,
          Clpso.METHOD,
          Coa.METHOD,
          ClsPso.METHOD,
          AcPso.METHOD,
          ArnoldPso.METHOD,
          Annealing.METHOD);
  private static final List<Method> FOR_SEVERAL =
      List.of(MoHybrid.METHOD, Mopso.CHAOTIC, Mopso.PLAIN, Smpso.METHOD, Nsga2.METHOD);

  public static final List<Method> ALL =
      Stream.concat(FOR_ONE.stream(), FOR_SEVERAL.stream()).toList();

  private Methods() {}

  /** Those for a number of objectives, the default first. */
  public static List<Method> taking(int objectives) {
    return objectives == 1 ? FOR_ONE : FOR_SEVERAL;
  }
}
