package io.chaoswarm.benchmark.spec;

/** Formulas of T_osz, the smooth irregularity that BBOB and the large-scale suite share. */
public final class Oscillation {
  private Oscillation() {}

  /** T_osz of a name. */
  public static String of(String name) {
    return "(sign(" + name + ")*exp(" + logarithm(name) + "))";
  }

  /** The logarithm of its size; any finite number where that is 0. */
  public static String logarithm(String name) {
    return "H + 0.049*(sinpi(if(V > 0, 10/pi, 5.5/pi)*H) + sinpi(if(V > 0, 7.9/pi, 3.1/pi)*H))"
        .replace("H", "log(if(V == 0, 1, abs(V)))")
        .replace("V", name);
  }
}
