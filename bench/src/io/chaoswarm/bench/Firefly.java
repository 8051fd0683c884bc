package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.algorithm.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A rule file with loops over all particles, beside the same method in JAX. */
final class Firefly {
  private static final Size SWARM = new Size(1024, 100, 20);

  private Firefly() {}

  /** Times the rule file on the device that the first argument names. */
  public static void main(String[] arguments) {
    Optimizer optimizer =
        Optimizer.of(Stepper.problem("rastrigin", SWARM.dimension()))
            .algorithm(Algorithm.read(Contender.ROOT.resolve("examples/algorithms/firefly.toml")))
            .device(Device.named(arguments[0]))
            .seed(1);
    Timing.printWarm(SWARM, size -> Timing.of(optimizer, size));
  }

  static void besideJax() {
    List<Contender> contenders = new ArrayList<>();
    for (String form : List.of("differences", "products")) {
      List<String> command = new ArrayList<>(Contender.conda("", "jax_firefly.py").command());
      command.add(form);
      contenders.add(new Contender("JAX, by " + form, command));
    }
    for (String device : List.of("opencl", "java")) {
      contenders.add(Contender.java("Chaoswarm, " + device, true, Firefly.class, device));
    }
    Map<Contender, Timing> timings = Contender.race(contenders, SWARM);
    double jax = Objects.requireNonNull(timings.get(contenders.get(0))).seconds();
    Markdown.table(
        "The firefly algorithm at " + SWARM,
        "",
        "ms an iteration",
        "times the first row",
        "value reached");
    timings.forEach(
        (contender, timing) ->
            Markdown.row(
                contender.name(),
                1000 * timing.seconds() / SWARM.iterations(),
                jax / timing.seconds(),
                timing.best()));
  }
}
