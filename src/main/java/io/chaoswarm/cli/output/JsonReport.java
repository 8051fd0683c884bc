package io.chaoswarm.cli.output;

import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.StageReport;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.bridge.Problems;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Version;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A run for programs to read. Its keys are kept for good. */
public record JsonReport(PrintWriter out, Subject subject) implements RunReport {
  @Override
  public void begin(Run run) {
    Log.of(JsonReport.class).debug("running on {}", run.device());
  }

  @Override
  public void end(Result result, Duration setupTime) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("problem", subject.problem().name());
    report.putAll(subject.details());
    report.put("dimension", subject.problem().bounds().dimension());
    report.put("objectives", subject.objectives());
    report.put("algorithm", result.algorithm().name());
    report.put("settings", result.algorithm().settings());
    report.put("particles", result.particles());
    report.put("version", Version.current());
    report.put("seed", result.seed());
    report.put("backend", result.device().backend());
    report.put("device", result.device().name());
    report.put("device_reason", result.device().reason());
    report.put("precision", result.precision().toString());
    report.put("iterations", result.iterations());
    report.put("evaluations", result.evaluations());
    report.put("stopped", result.stopReason().name().toLowerCase(Locale.ROOT));
    report.put("seconds", Durations.seconds(result.elapsed()));
    report.put("setup_seconds", Durations.seconds(setupTime));
    if (!result.stages().isEmpty()) {
      report.put("stages", result.stages().stream().map(JsonReport::stage).toList());
    }
    if (!result.groups().isEmpty()) {
      report.put("groups", result.groups());
    }
    if (subject.objectives() == 1) {
      report.put("best", point(result.best()));
    } else {
      report.put("front", result.front().stream().map(this::point).toList());
    }
    Map<String, Object> indicators = subject.indicators(result);
    if (!indicators.isEmpty()) {
      report.put("indicators", indicators);
    }
    Json.print(out, report);
  }

  private static Map<String, Object> stage(StageReport stage) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", stage.name());
    json.put("evaluations", stage.evaluations());
    json.put("starts", stage.starts());
    json.put("found_best", stage.foundBest());
    return json;
  }

  private Map<String, Object> point(Solution solution) {
    Map<String, Object> point = new LinkedHashMap<>();
    if (subject.objectives() == 1) {
      point.put("value", solution.value());
    } else {
      point.put("values", solution.values());
    }
    point.put("position", solution.position());
    point.put("violation", solution.violation());
    if (solution.constraints().length > 0) {
      point.put("constraints", solution.constraints());
    }
    if (Problems.modelOf(subject.problem()).variables().named()) {
      point.put("variables", variables(solution));
    }
    return point;
  }

  private Map<String, Object> variables(Solution solution) {
    Map<String, Object> variables = new LinkedHashMap<>();
    for (Variables.Span span : Problems.modelOf(subject.problem()).variables().spans()) {
      boolean whole = span.grid() != null && span.grid().whole();
      List<Object> elements =
          Arrays.stream(solution.vector(span.name()))
              .mapToObj(x -> whole && Math.abs(x) < 0x1p53 ? (Object) (long) x : (Object) x)
              .toList();
      variables.put(span.name(), span.vector() ? elements : elements.get(0));
    }
    return variables;
  }
}
