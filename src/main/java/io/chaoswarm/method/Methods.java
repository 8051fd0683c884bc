package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import java.util.List;

/** Makes the built-in methods known by name. The first of each kind is its default. */
public final class Methods implements Algorithm.Provider {
  @Override
  public List<Algorithm> algorithms() {
    return List.of(
        Auto.ALGORITHM,
        Pso.ALGORITHM,
        Cso.ALGORITHM,
        Clpso.ALGORITHM,
        Coa.ALGORITHM,
        ClsPso.ALGORITHM,
        AcPso.ALGORITHM,
        ArnoldPso.ALGORITHM,
        Annealing.ALGORITHM,
        CmaEsMethod.ALGORITHM,
        DifferentialEvolution.ALGORITHM,
        Shade.L_SHADE,
        Shade.JSO,
        Slpso.ALGORITHM,
        Llso.ALGORITHM,
        MoHybrid.ALGORITHM,
        Mopso.CHAOTIC,
        Mopso.PLAIN,
        Smpso.ALGORITHM,
        Nsga2.ALGORITHM,
        Nsga3.ALGORITHM,
        Moead.ALGORITHM,
        Rvea.ALGORITHM,
        Lmocso.ALGORITHM,
        Cmopso.ALGORITHM);
  }
}
