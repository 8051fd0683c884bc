package io.chaoswarm.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Time per evaluation on Rastrigin: beside the peers, for a typed formula, and as sizes grow. */
final class Speed {
  private static final Size LARGE = new Size(4096, 1000, 30);
  private static final Size MEDIUM = new Size(1024, 100, 1000);
  private static final Size SMALL = new Size(48, 30, 20_000);

  private static final List<Contender> LIBRARIES =
      List.of(
          Contender.java("jMetal StandardPSO2007", false, JMetalPso.class),
          new Contender("pagmo pso_gen", List.of("./pagmo_pso")),
          Contender.python("pyswarms GlobalBestPSO", "pyswarms_pso.py"));

  private Speed() {}

  private static Contender ours(String device, String formula) {
    return Contender.java("Chaoswarm, " + device, true, OurPso.class, device, formula);
  }

  static void besidePeers() {
    Contender plain = Contender.java("plain Java loop", false, PlainLoop.class);
    List<Contender> large =
        List.of(
            plain,
            ours("opencl", "builtin"),
            ours("java", "builtin"),
            Contender.java(
                "Chaoswarm, java, no Vector API", false, OurPso.class, "java", "builtin"),
            new Contender("memory floor", List.of("./memory_floor")));
    race(LARGE, LIBRARIES, large);
    race(MEDIUM, LIBRARIES, large);
    race(SMALL, LIBRARIES, List.of(plain, ours("auto", "builtin")));
  }

  /** Both take a GPU if there is one. */
  static void besideJax() {
    List<Contender> jax = List.of(Contender.conda("JAX", "jax_pso.py"));
    List<Contender> both = List.of(ours("opencl", "builtin"), ours("java", "builtin"));
    race(new Size(4096, 1000, 100), jax, both);
    race(MEDIUM, jax, both);
    race(SMALL, jax, List.of(ours("auto", "builtin")));
  }

  private static void race(Size size, List<Contender> libraries, List<Contender> others) {
    List<Contender> all = new ArrayList<>(libraries);
    all.addAll(others);
    Map<Contender, Timing> timings = Contender.race(all, size);
    double fastest =
        libraries.stream()
            .map(timings::get)
            .mapToDouble(Timing::nanosPerEvaluation)
            .min()
            .orElseThrow();
    Markdown.table(
        size + ", " + size.iterations() + " iterations",
        "",
        "ns a coordinate",
        "times the fastest library",
        "value reached");
    timings.forEach(
        (contender, timing) ->
            Markdown.row(
                contender.name(),
                timing.nanosPerEvaluation() / size.dimension(),
                fastest / timing.nanosPerEvaluation(),
                timing.best()));
  }

  /** Whole iterations of pso on a rotated sphere, beside the bare product. */
  static void rotation() {
    race(
        new Size(1024, 1000, 20),
        List.of(Contender.conda("OpenBLAS dgemm", "dgemm.py")),
        List.of(ours("opencl", "rotation"), ours("java", "rotation")));
  }

  static void singlePrecision() {
    Markdown.table(
        "Single precision on OpenCL", "size", "ns a coordinate", "times the speed of double");
    for (Size size : List.of(new Size(4096, 1000, 200), new Size(1024, 100, 8000))) {
      List<Timing> pair =
          List.copyOf(
              Contender.race(List.of(ours("opencl", "single"), ours("opencl", "builtin")), size)
                  .values());
      Markdown.row(
          size,
          pair.get(0).nanosPerEvaluation() / size.dimension(),
          pair.get(1).seconds() / pair.get(0).seconds());
    }
  }

  static void scaling() {
    Markdown.table(
        "Ten times the size", "size", "opencl, ns a coordinate", "java, ns a coordinate");
    List<Contender> both = List.of(ours("opencl", "builtin"), ours("java", "builtin"));
    for (Size size :
        List.of(
            new Size(1024, 100, 2000),
            new Size(10_240, 100, 200),
            new Size(1024, 1000, 200),
            new Size(4096, 1000, 50),
            new Size(40_960, 1000, 20),
            new Size(4096, 10_000, 20))) {
      List<Double> nanos =
          Contender.race(both, size).values().stream()
              .map(timing -> timing.nanosPerEvaluation() / size.dimension())
              .toList();
      Markdown.row(size, nanos.get(0), nanos.get(1));
    }
  }
}
