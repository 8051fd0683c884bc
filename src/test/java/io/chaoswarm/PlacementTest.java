package io.chaoswarm;

import static io.chaoswarm.testing.FakeDevice.a100;
import static io.chaoswarm.testing.FakeDevice.appleM1;
import static io.chaoswarm.testing.FakeDevice.cpu;
import static io.chaoswarm.testing.FakeDevice.geForce3060;
import static io.chaoswarm.testing.FakeDevice.irisXe;
import static io.chaoswarm.testing.FakeDevice.machine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.DeviceObjective;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.run.Workload;
import io.chaoswarm.testing.FakeDevice;
import java.util.Map;
import org.jocl.CL;
import org.junit.jupiter.api.Test;

/** Where a run goes on other machines, and what it says of that. */
class PlacementTest {
  private static final Bounds BOX = Bounds.cube(100, -1, 1);
  private static final Problem FORMULA = Problem.minimize("sum(x[i]^2 for i in 1:n)", BOX);
  private static final Problem CLASS =
      Problem.minimize(
          Code.onDevice(
              new DeviceObjective() {
                @Override
                public double value(double[] x) {
                  return x[0];
                }
              }),
          BOX);

  private static DeviceChoice choice(Problem problem, Device asked, FakeDevice... devices) {
    DeviceSearch search = new DeviceSearch(machine(devices), Map.of());
    return new Placement(
            problem.model(), Workload.of(Algorithm.pso(), 1024), 1, asked, () -> search)
        .place(
            1_000_000,
            placed -> {
              placed.swarm().close();
              return placed.choice();
            });
  }

  private static void assertChoice(DeviceChoice choice, String name, String reason) {
    assertTrue(choice.name().contains(name) && choice.reason().contains(reason), choice::toString);
  }

  @Test
  void aGpuWithoutDoublesIsNamedWithTheOptionThatWouldUseIt() {
    String advice = "has no double precision; --precision single";
    assertChoice(choice(FORMULA, Device.auto(), appleM1()), "Java", "M1 " + advice);
    assertChoice(choice(FORMULA, Device.auto(), irisXe(), cpu().runnable()), "Xeon", advice);
  }

  @Test
  void onlyACardThatIsSlowInDoublesIsAdvisedToUseFloats() {
    FakeDevice[] laptop = {irisXe(), geForce3060(1).runnable()};
    assertChoice(choice(FORMULA, Device.auto(), laptop), "GeForce", "try --precision single");
    assertChoice(choice(FORMULA, Device.gpu(), laptop), "GeForce", "try --precision single");
    assertEquals("as asked", choice(FORMULA, Device.gpu().in(Precision.SINGLE), laptop).reason());
    assertEquals("a GPU is present", choice(CLASS, Device.auto(), laptop).reason());
    assertEquals("a GPU is present", choice(FORMULA, Device.auto(), a100(1).runnable()).reason());
  }

  @Test
  void autoKeepsAJavaClassOnHostThreadsUnlessThereIsAGpu() {
    assertChoice(choice(CLASS, Device.auto(), cpu()), "Java", "faster on host threads");
    assertEquals("java", choice(CLASS, Device.auto().inLane(1, true), cpu()).backend());
    assertEquals("opencl", choice(CLASS, Device.auto(), cpu(), a100(1).runnable()).backend());
  }

  @Test
  void autoSaysWhatKeepsAJavaClassFromTheGpu() {
    DeviceObjective untranslatable =
        new DeviceObjective() {
          @Override
          public double value(double[] x) {
            return "a".length();
          }
        };
    Problem problem = Problem.minimize(Code.onDevice(untranslatable), BOX);
    assertChoice(choice(problem, Device.auto(), a100(1)), "Java", "uses a String");
  }

  @Test
  void aCardThatCannotBeSetUpGivesWayToTheNext() {
    FakeDevice full = a100(1).longs(CL.CL_DEVICE_GLOBAL_MEM_SIZE, 1024);
    assertChoice(choice(FORMULA, Device.gpu(), full, geForce3060(2).runnable()), "GeForce", "");
  }
}
