package io.chaoswarm.cli.output;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Precision;
import io.chaoswarm.Result;
import io.chaoswarm.Run;
import io.chaoswarm.StageReport;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A run for people to read. */
public record TextReport(PrintWriter out, Subject subject) implements RunReport {

  @Override
  public void begin(Run run) {
    Algorithm algorithm = run.algorithm();
    line(
        "problem",
        subject.problem()
            + (subject.details().isEmpty() ? "" : ", " + pairs(subject.details(), " ")));
    line(
        "algorithm",
        algorithm.name()
            + ", "
            + Numbers.counted(run.particles(), "particle")
            + ", seed "
            + run.seed());
    if (!algorithm.settings().isEmpty()) {
      line("settings", pairs(algorithm.settings(), "="));
    }
    line(
        "device",
        run.device() + (run.precision() == Precision.SINGLE ? ", in single precision" : ""));
  }

  @Override
  public void end(Result result, Duration setupTime) {
    double seconds = Durations.seconds(result.elapsed());
    line(
        "stopped",
        reason(result)
            + ", after "
            + Numbers.counted(result.iterations(), "iteration")
            + " and "
            + Numbers.counted(result.evaluations(), "evaluation"));
    line(
        "time",
        Numbers.rounded(seconds, 3)
            + " s, and "
            + Numbers.rounded(Durations.seconds(setupTime), 2)
            + " s to set up");
    String label = "stages";
    for (StageReport stage : result.stages()) {
      line(label, stage.toString());
      label = "";
    }
    if (!result.groups().isEmpty()) {
      line("groups", groups(result.groups(), result.best().position().length));
    }
    result
        .firstFailure()
        .ifPresent(
            first ->
                line(
                    "failed",
                    Numbers.counted(result.failedEvaluations(), "point") + "; the first " + first));
    out.println();
    if (result.evaluations() == 0) {
      line("best", "none: no point was evaluated");
    } else if (subject.objectives() == 1) {
      new PointReport(this::line, subject, result.best()).print(result.standardError());
    } else {
      front(result);
    }
  }

  private static String groups(List<List<Integer>> groups, int dimension) {
    IntSummaryStatistics sizes = groups.stream().mapToInt(List::size).summaryStatistics();
    if (sizes.getMin() == dimension) {
      return "all variables interact";
    }
    return Numbers.counted(groups.size(), "group")
        + " of "
        + (sizes.getMin() == sizes.getMax() ? "" : Numbers.grouped(sizes.getMin()) + " to ")
        + Numbers.grouped(sizes.getMax())
        + " interacting variables"
        + (sizes.getSum() == dimension
            ? ""
            : ", and " + Numbers.grouped(dimension - sizes.getSum()) + " in none")
        + "; --json lists them";
  }

  private void front(Result result) {
    double[][] values = result.frontValues();
    line(
        "front",
        Numbers.counted(values.length, "point")
            + (values.length == 0 ? "" : "; --front writes them, and --json prints them"));
    if (values.length > 0) {
      Extent extent = new Extent(values);
      List<String> names = subject.objectiveNames();
      for (int k = 0; k < names.size(); k++) {
        line(
            "  " + names.get(k),
            "from "
                + Numbers.rounded(extent.lowest(k), 6)
                + " to "
                + Numbers.rounded(extent.highest(k), 6));
      }
      new PointReport(this::line, subject, result.best()).printViolation();
    }
    Map<String, Object> indicators = subject.indicators(result);
    if (!indicators.isEmpty()) {
      out.println("indicators");
      FrontQuality.print(out, indicators, "  ");
    }
  }

  private static String reason(Result result) {
    String why = Names.printable(ROOT.findingsOf(result).whySettled());
    return switch (result.stopReason()) {
      case ITERATIONS -> "at the limit of iterations";
      case EVALUATIONS -> "at the limit of evaluations" + (why.isEmpty() ? "" : " (" + why + ")");
      case TIME -> "at the limit of time";
      case TARGET -> "at the target";
      case SETTLED -> "by the method's own rule (" + why + ")";
      case STALL -> "at a stall";
      case CONDITION -> "on a condition";
      case INTERRUPTED -> "by an interrupt";
      case FAILED -> "by a failure";
    };
  }

  static String pairs(Map<String, Object> values, String between) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach((key, value) -> text.add(key + between + shown(value)));
    return text.toString();
  }

  public static String shown(Object value) {
    return value instanceof Double number
        ? Numbers.exact(number)
        : Names.printable(value.toString());
  }

  private void line(String label, String text) {
    out.println(
        text.isEmpty() ? label : label + " ".repeat(Math.max(1, 11 - label.length())) + text);
  }
}
