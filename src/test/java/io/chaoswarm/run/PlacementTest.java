package io.chaoswarm.run;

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
import io.chaoswarm.problem.bridge.Problems;
import io.chaoswarm.testing.FakeDevice;
import java.util.Map;
import org.jocl.CL;
import org.junit.jupiter.api.Test;

/** Where a run goes on other machines, and what it says of that. */
class PlacementTest {
  private static final DeviceRequest AUTO = DeviceRequest.of(DeviceRequest.Kind.AUTO);
  private static final DeviceRequest GPU = DeviceRequest.of(DeviceRequest.Kind.GPU);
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

  private static ChosenDevice choice(Problem problem, DeviceRequest asked, FakeDevice... devices) {
    DeviceSearch search = new DeviceSearch(machine(devices), Map.of());
    return new Placement(
            Problems.modelOf(problem), Workload.of(Algorithm.pso(), 1024), 1, asked, () -> search)
        .place(
            1_000_000,
            placed -> {
              placed.swarm().close();
              return placed.choice();
            });
  }

  private static void assertChoice(ChosenDevice choice, String name, String reason) {
    assertTrue(choice.name().contains(name) && choice.reason().contains(reason), choice::toString);
  }

  @Test
  void aGpuWithoutDoublesIsNamedWithTheOptionThatWouldUseIt() {
    String advice = "has no double precision; --precision single";
    assertChoice(choice(FORMULA, AUTO, appleM1()), "Java", "M1 " + advice);
    assertChoice(choice(FORMULA, AUTO, irisXe(), cpu().runnable()), "Xeon", advice);
  }

  @Test
  void onlyACardThatIsSlowInDoublesIsAdvisedToUseFloats() {
    FakeDevice[] laptop = {irisXe(), geForce3060(1).runnable()};
    assertChoice(choice(FORMULA, AUTO, laptop), "GeForce", "try --precision single");
    assertChoice(choice(FORMULA, GPU, laptop), "GeForce", "try --precision single");
    assertEquals("as asked", choice(FORMULA, GPU.inSinglePrecision(), laptop).reason());
    assertEquals("a GPU is present", choice(CLASS, AUTO, laptop).reason());
    assertEquals("a GPU is present", choice(FORMULA, AUTO, a100(1).runnable()).reason());
  }

  @Test
  void autoKeepsAJavaClassOnHostThreadsUnlessThereIsAGpu() {
    assertChoice(choice(CLASS, AUTO, cpu()), "Java", "faster on host threads");
    assertEquals("java", choice(CLASS, AUTO.inLane(1, true), cpu()).backend());
    assertEquals("opencl", choice(CLASS, AUTO, cpu(), a100(1).runnable()).backend());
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
    assertChoice(choice(problem, AUTO, a100(1)), "Java", "uses a String");
  }

  @Test
  void aCardThatCannotBeSetUpGivesWayToTheNext() {
    FakeDevice full = a100(1).longs(CL.CL_DEVICE_GLOBAL_MEM_SIZE, 1024);
    assertChoice(choice(FORMULA, GPU, full, geForce3060(2).runnable()), "GeForce", "");
  }
}
