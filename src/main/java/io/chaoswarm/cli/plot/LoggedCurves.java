package io.chaoswarm.cli.plot;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.cli.output.Watcher;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows a run's logged values, for which a plot gets a chart each. */
public final class LoggedCurves implements Watcher {
  private final Map<String, Curve> curves = new LinkedHashMap<>();
  private long evaluations;

  public LoggedCurves(List<String> names) {
    names.forEach(name -> curves.put(name, new Curve("logged." + name)));
  }

  @Override
  public Duration interval() {
    return curves.isEmpty() ? Watcher.super.interval() : Duration.ZERO;
  }

  @Override
  public void observe(Progress progress) {
    evaluations = progress.evaluations();
    curves.forEach(
        (name, curve) -> curve.observe(progress, progress.logged().getOrDefault(name, Double.NaN)));
  }

  @Override
  public void save(Map<String, String> notes) {
    curves.values().forEach(curve -> curve.save(notes));
  }

  @Override
  public void resume(CheckpointFile from) {
    curves.values().forEach(curve -> curve.resume(from));
  }

  List<Chart> charts() {
    return curves.entrySet().stream()
        .map(each -> each.getValue().chart(each.getKey(), each.getKey(), evaluations))
        .toList();
  }

  @Override
  public Optional<String> finish(Result result) {
    return Optional.empty();
  }
}
