import io.chaoswarm.Device;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import java.util.List;

/** Runs the default method and one of its own in Java and on OpenCL, and compares the results. */
public final class BothBackEnds {
  private BothBackEnds() {}

  public static void main(String[] arguments) {
    Problem problem =
        Problem.minimize("sum((x[i] - 1)^2 + sin(3 * x[i]) for i in 1:n)", Bounds.cube(50, -5, 5));
    Optimizer optimizer = Optimizer.of(problem).seed(1).stop(Stop.evaluations(20_000));
    for (Optimizer each : List.of(optimizer, optimizer.algorithm(ShrinkingSearch.ALGORITHM))) {
      Result java = each.device(Device.java()).run();
      Result openCl = each.device(Device.opencl()).run();
      System.out.println(each + ": " + java.best().value());
      System.out.println(java.best().equals(openCl.best()) ? "the same bits" : "different bits");
    }
  }
}
