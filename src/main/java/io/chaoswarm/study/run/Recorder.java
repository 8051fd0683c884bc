package io.chaoswarm.study.run;

import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.StopReason;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.study.plan.PlannedRun;
import io.chaoswarm.study.plan.QualityMetric;
import io.chaoswarm.study.store.Outcome;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps a bounded trace of one run, and makes its outcome. */
final class Recorder {
  /** A trace keeps about one point each time the evaluations grow by this factor. */
  private static final double GROWTH = 1.05;

  /** The factor for fronts is larger, since each point costs the computation of an indicator. */
  private static final double GROWTH_FOR_FRONTS = 1.4;

  private final PlannedRun run;
  private final QualityMetric metric;
  private final double target;
  private final List<double[]> trace = new ArrayList<>();
  private final Map<String, List<double[]>> logs = new LinkedHashMap<>();
  private final long[] recorded;
  private double nextPoint;
  private double latest = Double.NaN;
  private long toTarget;

  Recorder(PlannedRun run) {
    this.run = run;
    metric = run.problem().metric();
    target = run.target();
    recorded = run.recordingPoints();
    run.logged().forEach(name -> logs.put(name, new ArrayList<>()));
  }

  /** The run, with this as its listener. */
  Optimizer optimizer() {
    return run.optimizer().listener(this::observe);
  }

  /**
   * Empty if it was interrupted.
   *
   * @param onDeviceFault hears why the device failed, and may throw to keep that out of the journal
   */
  Optional<Outcome> outcome(Supplier<Result> ending, Consumer<String> onDeviceFault) {
    try {
      Result result = ending.get();
      return result.stopReason() == StopReason.INTERRUPTED
          ? Optional.empty()
          : Optional.of(outcome(result, ""));
    } catch (RunFailedException e) {
      if (e.getCause() instanceof DeviceException) {
        onDeviceFault.accept(String.valueOf(e.getMessage()));
      }
      return Optional.of(outcome(e.result(), String.valueOf(e.getMessage())));
    } catch (IllegalArgumentException | IllegalStateException | DeviceUnavailableException e) {
      if (e instanceof DeviceUnavailableException) {
        onDeviceFault.accept(String.valueOf(e.getMessage()));
      }
      return Optional.of(
          new Outcome(
              run.key(),
              Double.NaN,
              Double.NaN,
              0,
              0,
              new Outcome.Ending(
                  0, 0, "failed", String.valueOf(e.getMessage()), "", Version.current()),
              List.of(),
              List.of(),
              Map.of()));
    }
  }

  private void observe(Progress progress) {
    double evaluations = (double) progress.evaluations();
    logs.forEach(
        (name, curve) -> log(curve, evaluations, progress.logged().getOrDefault(name, Double.NaN)));
    if (metric.ofFronts()) {
      if (evaluations >= nextPoint) {
        add(evaluations, metric.of(metric.pointsOf(progress.front())));
      }
    } else if (progress.best().feasible() && progress.best().value() != latest) {
      add(evaluations, progress.best().value());
      toTarget =
          toTarget == 0 && metric.sign() * latest <= metric.sign() * target
              ? progress.evaluations()
              : toTarget;
    }
  }

  /** Appends a point, and drops the previous one if that lies too close to its own predecessor. */
  private static void log(List<double[]> curve, double evaluations, double value) {
    int size = curve.size();
    if (Double.isFinite(value)) {
      if (size > 1 && curve.get(size - 1)[0] < GROWTH * curve.get(size - 2)[0]) {
        curve.remove(size - 1);
      }
      curve.add(new double[] {evaluations, value});
    }
  }

  private void add(double evaluations, double value) {
    if (!Double.isFinite(value)) {
      return;
    } else if (evaluations >= nextPoint) {
      nextPoint = evaluations * (metric.ofFronts() ? GROWTH_FOR_FRONTS : GROWTH);
    } else if (Arrays.stream(recorded)
        .noneMatch(
            point ->
                trace.get(trace.size() - 1)[0] <= (double) point && (double) point < evaluations)) {
      trace.remove(trace.size() - 1);
    }
    trace.add(new double[] {evaluations, value});
    latest = value;
  }

  private Outcome outcome(Result result, String error) {
    double[][] points = metric.pointsOf(error.isEmpty() ? result.front() : List.of());
    double value = metric.of(points);
    if (!Double.isNaN(value) && !Double.isNaN(result.standardError())) {
      // A noisy run succeeds by its final estimate, not by a lucky draw along the way.
      toTarget = metric.sign() * value <= metric.sign() * target ? result.evaluations() : 0;
    }
    if (!Double.isNaN(value)
        && (trace.isEmpty() || trace.get(trace.size() - 1)[0] < (double) result.evaluations())) {
      trace.add(new double[] {(double) result.evaluations(), value});
    }
    return new Outcome(
        run.key(),
        value,
        result.best().violation(),
        result.evaluations(),
        error.isEmpty() ? toTarget : 0,
        new Outcome.Ending(
            result.iterations(),
            Durations.seconds(result.elapsed()),
            result.stopReason().name().toLowerCase(Locale.ROOT),
            error,
            result.device().backend() + ": " + result.device().name(),
            Version.current()),
        error.isEmpty() ? trace : List.of(),
        metric.ofFronts() ? List.of(points) : List.of(),
        logs);
  }
}
