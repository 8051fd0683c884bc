package io.chaoswarm.bench;

import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Precision;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Problem;

/**
 * Chaoswarm's pso. Arguments: DEVICE builtin|single|rotated|rotation|quadratic PARTICLES DIMENSION
 * ITERATIONS.
 */
final class OurPso {
  private OurPso() {}

  public static void main(String[] arguments) {
    Timing.printWarm(
        Size.parse(arguments, 2),
        size -> {
          Problem problem =
              switch (arguments[1]) {
                case "quadratic" -> LargeModels.quadraticForm(size.dimension());
                case "rotated" -> Stepper.problem("rotated-rastrigin", size.dimension());
                case "rotation" -> Stepper.problem("rotated-sphere", size.dimension());
                default -> Stepper.problem("rastrigin", size.dimension());
              };
          return time(
              Optimizer.of(problem)
                  .device(Device.named(arguments[0]))
                  .precision(arguments[1].equals("single") ? Precision.SINGLE : Precision.DOUBLE),
              size);
        });
  }

  static Timing time(Optimizer optimizer, Size size) {
    return Timing.of(optimizer.algorithm(Algorithm.pso()).seed(1), size);
  }
}
