package io.chaoswarm.method;

import io.chaoswarm.algorithm.Job;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.method.search.CompetitiveSwarm;
import io.chaoswarm.method.search.CooperativeCoevolution;
import io.chaoswarm.method.search.CoordinateSearch;
import io.chaoswarm.method.search.Jade;
import io.chaoswarm.method.search.NelderMead;
import io.chaoswarm.method.search.NoisyCmaEs;
import io.chaoswarm.method.search.Portfolio;
import io.chaoswarm.method.search.RepairingGa;
import io.chaoswarm.method.search.RestartedCmaEs;
import io.chaoswarm.method.search.RestartedLbfgs;
import io.chaoswarm.method.search.RestartedSqp;
import io.chaoswarm.method.search.Search;
import io.chaoswarm.problem.Bounds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The table of the searches that {@link Auto} runs: when each does, and with what weight in the
 * {@link Portfolio}.
 */
final class AutoStages {
  /** Past this, a covariance matrix takes too long to learn. */
  static final int MOST_FOR_COVARIANCE = 150;

  static final int USUAL_PARTICLES = 64;

  /** A larger swarm pays only late, when the other stages have taken over. */
  private static final int MOST_PARTICLES = 500;

  /** With up to so many evaluations a variable, no population gets far. */
  private static final int SMALL_BUDGET = 200;

  /** In more variables a simplex collapses before it gets far. */
  private static final int MOST_FOR_SIMPLEX = 8;

  /** The genetic algorithm makes its points on the host. */
  private static final int MOST_FOR_REPAIR = 1000;

  private static final int MOST_FOR_NOISE = 1000;

  // The stages' names in a result, which are also the keys of their settings.
  private static final String CMA_ES = "covariance";
  private static final String CSO = "competition";
  private static final String JADE = "differences";
  private static final String COORDINATES = "coordinates";
  static final String DESCENT = "descent";
  private static final String COEVOLUTION = "groups";
  static final String MODEL = "model";
  private static final String SIMPLEX = "simplex";
  private static final String REPAIR = "repair";

  /** Each stage has a setting that turns it off. */
  static final Map<String, Setting<Boolean>> SWITCHES = new LinkedHashMap<>();

  static {
    addSwitch(CMA_ES, "CMA-ES with restarts, up to 150 variables");
    addSwitch(CSO, "the competitive swarm (CSO), above that, if all other stages are off");
    addSwitch(JADE, "differential evolution (JADE)");
    addSwitch(COORDINATES, "coordinate search");
    addSwitch(DESCENT, "basin hopping by L-BFGS, or with constraints by SQP");
    addSwitch(COEVOLUTION, "a CMA-ES for each group of interacting variables, without constraints");
    addSwitch(MODEL, "a quadratic model in a trust region, for a small budget");
    addSwitch(SIMPLEX, "Nelder-Mead from the best point, up to 8 variables");
    addSwitch(REPAIR, "a genetic algorithm that keeps linear constraints");
  }

  /**
   * One line of the table.
   *
   * @param delay the evaluations that the search needs for its first gain, and so waits for
   * @param auxiliary whether the search may retire or only refines, and so cannot run alone
   */
  private record Row<S extends Search>(
      String name,
      String method,
      boolean runs,
      Supplier<S> search,
      ToDoubleFunction<S> weight,
      double delay,
      boolean auxiliary) {
    Row(String name, String method, boolean runs, Supplier<S> search, ToDoubleFunction<S> weight) {
      this(name, method, runs, search, weight, 0, false);
    }

    Row<S> after(double evaluations) {
      return new Row<>(name, method, runs, search, weight, evaluations, auxiliary);
    }

    Row<S> auxiliaryIf(boolean condition) {
      return new Row<>(name, method, runs, search, weight, delay, condition);
    }

    void addTo(Portfolio portfolio) {
      S made = search.get();
      portfolio.add(name, method, made, () -> weight.applyAsDouble(made), delay);
    }
  }

  private AutoStages() {}

  private static void addSwitch(String stage, String meaning) {
    SWITCHES.put(stage, Setting.flag(stage, true, meaning));
  }

  static boolean isOn(String stage, Settings settings) {
    return settings.get(Objects.requireNonNull(SWITCHES.get(stage)));
  }

  static int usualParticles(int dimension) {
    return dimension > MOST_FOR_COVARIANCE
        ? Math.min(MOST_PARTICLES, CompetitiveSwarm.usualParticles(dimension))
        : USUAL_PARTICLES;
  }

  static boolean handlesNoise(Job job) {
    return job.noisy()
        && Search.canMove(job.bounds())
        && job.bounds().dimension() <= MOST_FOR_NOISE;
  }

  static Portfolio portfolio(Setup setup) {
    int n = setup.bounds().dimension();
    int particles = setup.particles();
    // A swarm larger than the usual one stands for workers or a GPU, which only full rounds keep
    // busy.
    int batch =
        n > MOST_FOR_COVARIANCE
            ? Math.max(1, particles / 2)
            : particles > USUAL_PARTICLES ? particles : 1;
    List<Row<?>> rows =
        handlesNoise(setup)
            ? List.of(
                new Row<>(
                    CMA_ES,
                    "CMA-ES with noise handling",
                    true,
                    () -> new NoisyCmaEs(setup.bounds(), batch),
                    any -> 1))
            : table(setup, batch).stream()
                .filter(row -> row.runs && isOn(row.name, setup.settings()))
                .toList();
    Portfolio portfolio = new Portfolio(n, particles > usualParticles(n) ? batch : 1);
    if (rows.stream().allMatch(Row::auxiliary)) {
      new Row<>(JADE, "JADE", true, () -> Jade.inSubpopulation(n), any -> 1).addTo(portfolio);
    }
    rows.forEach(row -> row.addTo(portfolio));
    return portfolio;
  }

  /** A checkpoint names the search that found the best point by its place in this order. */
  private static List<Row<?>> table(Setup setup, int batch) {
    Bounds box = setup.bounds();
    int n = box.dimension();
    boolean large = n > MOST_FOR_COVARIANCE;
    boolean moves = Search.canMove(box);
    boolean free = moves && !setup.constrained();
    boolean bound = moves && setup.constrained();
    boolean rugged = setup.constrained() || setup.discrete();
    // Steps leave a descent without slopes.
    double sqp =
        setup.discrete() ? 3 : setup.budget() <= (long) SMALL_BUDGET * n ? 300 : large ? 60 : 10;
    return List.of(
        new Row<>(
            COORDINATES,
            "coordinate search",
            moves,
            () -> new CoordinateSearch(box),
            found -> free && found.foundSeparable() ? 100 : 1.5),
        new Row<>(
                DESCENT,
                "L-BFGS",
                free,
                () -> new RestartedLbfgs(box, large),
                found -> large && found.foundValley() ? 100 : 5)
            .after(2.0 * n),
        new Row<>(DESCENT, "SQP", bound, () -> new RestartedSqp(box), any -> sqp),
        new Row<>(
            CMA_ES,
            "CMA-ES",
            moves && !large,
            () -> RestartedCmaEs.racing(box, setup.particles()),
            any -> 25),
        // It earned nothing in the ablation. So it waits for ever, unless it is alone or an earlier
        // release's checkpoint has it running.
        new Row<>(
                CSO,
                "CSO",
                large,
                () -> new CompetitiveSwarm(CompetitiveSwarm.usualPhi(setup.particles())),
                any -> 3)
            .after(Double.POSITIVE_INFINITY),
        new Row<>(
            JADE, "JADE", rugged || !large, () -> Jade.inSubpopulation(n), any -> rugged ? 10 : 2),
        new Row<>(
                COEVOLUTION,
                "cooperative coevolution",
                free,
                () -> new CooperativeCoevolution(box, large ? batch : 1, !large),
                found -> large ? 5 + 300 * found.groupedShare() : 30)
            .auxiliaryIf(!large),
        new Row<>(
                SIMPLEX,
                "Nelder-Mead",
                free && n <= MOST_FOR_SIMPLEX,
                () -> new NelderMead(setup),
                any -> 1)
            .after(1200.0 * n)
            .auxiliaryIf(true),
        new Row<>(
                REPAIR,
                "genetic algorithm",
                bound && n <= MOST_FOR_REPAIR,
                () -> new RepairingGa(setup),
                found -> found.followsEquality() ? 40 : 10)
            .after(20.0 * n)
            .auxiliaryIf(true));
  }
}
