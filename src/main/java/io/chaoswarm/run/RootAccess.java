package io.chaoswarm.run;

import io.chaoswarm.Device;
import io.chaoswarm.DeviceChoice;
import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.StopReason;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Accessors;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the library needs of {@code io.chaoswarm} beyond its API. */
public interface RootAccess {
  RootAccess ROOT = Accessors.beside(Optimizer.class, RootAccess.class);

  RunRequest requestOf(Optimizer optimizer);

  Optimizer optimizer(RunRequest request);

  DeviceRequest requestOf(Device device);

  Device device(DeviceRequest request);

  StopRule ruleOf(Stop stop);

  Stop stop(StopRule rule);

  DeviceChoice choice(String backend, String name, String reason);

  Progress progress(
      long iterations, long evaluations, Duration elapsed, Solution best, List<Solution> front);

  Progress watched(Progress plain, Map<String, Double> logged, double @Nullable [][] positions);

  Result result(
      RunSpec spec,
      DeviceChoice device,
      Progress last,
      StopReason reason,
      Duration setupTime,
      Findings findings);

  Progress progressOf(Result result);

  Findings findingsOf(Result result);

  RunFailedException failure(
      String message, @Nullable Throwable cause, Result result, double @Nullable [] point);

  DeviceUnavailableException unavailable(DeviceRequest device, DeviceException cause);
}
