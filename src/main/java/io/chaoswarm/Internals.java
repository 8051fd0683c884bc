package io.chaoswarm;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.DeviceRequest;
import io.chaoswarm.run.Findings;
import io.chaoswarm.run.RootAccess;
import io.chaoswarm.run.RunRequest;
import io.chaoswarm.run.RunSpec;
import io.chaoswarm.run.StopRule;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** See {@link Accessors}. */
final class Internals implements RootAccess {
  @Override
  public RunRequest requestOf(Optimizer optimizer) {
    return optimizer.request;
  }

  @Override
  public Optimizer optimizer(RunRequest request) {
    return new Optimizer(request);
  }

  @Override
  public DeviceRequest requestOf(Device device) {
    return device.request;
  }

  @Override
  public Device device(DeviceRequest request) {
    return new Device(request);
  }

  @Override
  public StopRule ruleOf(Stop stop) {
    return stop.rule;
  }

  @Override
  public Stop stop(StopRule rule) {
    return new Stop(rule);
  }

  @Override
  public DeviceChoice choice(String backend, String name, String reason) {
    return new DeviceChoice(backend, name, reason);
  }

  @Override
  public Progress progress(
      long iterations, long evaluations, Duration elapsed, Solution best, List<Solution> front) {
    return new Progress(iterations, evaluations, elapsed, best, front);
  }

  @Override
  public Progress watched(
      Progress plain, Map<String, Double> logged, double @Nullable [][] positions) {
    return new Progress(plain, logged, positions);
  }

  @Override
  public Result result(
      RunSpec spec,
      DeviceChoice device,
      Progress last,
      StopReason reason,
      Duration setupTime,
      Findings findings) {
    return new Result(spec, device, last, reason, setupTime, findings);
  }

  @Override
  public Progress progressOf(Result result) {
    return result.last;
  }

  @Override
  public Findings findingsOf(Result result) {
    return result.findings;
  }

  @Override
  public RunFailedException failure(
      String message, @Nullable Throwable cause, Result result, double @Nullable [] point) {
    return new RunFailedException(message, cause, result, point);
  }

  @Override
  public DeviceUnavailableException unavailable(DeviceRequest device, DeviceException cause) {
    return new DeviceUnavailableException(
        "the device '" + device + "' is not available: " + cause.getMessage(), cause);
  }
}
