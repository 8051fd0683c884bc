import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.DeviceObjective;
import io.chaoswarm.problem.Problem;

/** A Java objective on the device: place three depots so that towns are close to their nearest. */
public final class Depots extends DeviceObjective {
  /** East, north and population. */
  private final double[][] towns = {
    {10, 12, 9},
    {14, 20, 2},
    {5, 25, 3},
    {80, 15, 8},
    {72, 9, 1},
    {90, 30, 2},
    {45, 85, 7},
    {55, 70, 3}
  };

  @Override
  public double value(double[] x) {
    double total = 0;
    for (double[] town : towns) {
      total += town[2] * distanceToNearestDepot(town, x);
    }
    return total;
  }

  private static double distanceToNearestDepot(double[] town, double[] x) {
    double least = Double.POSITIVE_INFINITY;
    for (int depot = 0; depot < x.length; depot += 2) {
      double east = x[depot] - town[0];
      double north = x[depot + 1] - town[1];
      least = Math.min(least, east * east + north * north);
    }
    return Math.sqrt(least);
  }

  public static void main(String[] arguments) {
    Problem problem = Problem.minimize(Code.onDevice(new Depots()), Bounds.cube(6, 0, 100));
    Result result = Optimizer.of(problem).particles(1024).stop(Stop.iterations(300)).seed(1).run();
    System.out.println(result.best());
    System.out.println(result.device());
  }
}
