package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Finds where {@code auto} sends a run, and says why. */
final class AutomaticChoice {
  /** Concurrent runs also use devices that are slower than the best by less than this factor. */
  private static final double WORTH_A_TURN = 2;

  private AutomaticChoice() {}

  private static Assignment java(String... reasons) {
    return new Assignment(List.of(), joined(reasons));
  }

  static String joined(String... reasons) {
    StringJoiner all = new StringJoiner("; ");
    for (String reason : reasons) {
      if (!reason.isEmpty()) {
        all.add(reason);
      }
    }
    return all.toString();
  }

  static Assignment of(
      Model model,
      Workload workload,
      int threads,
      DeviceRequest asked,
      Supplier<DeviceSearch> search,
      Supplier<Measurements> known) {
    if (model.objective() instanceof Objective.Host) {
      return java("the objective runs on the host, so the swarm stays there too");
    } else if (Forecast.isTiny(model, workload)) {
      return java("the run is too small to gain from OpenCL");
    }
    String obstacle = DeviceReadiness.obstacle(model);
    if (!obstacle.isEmpty()) {
      return java(obstacle);
    }
    Survey survey = Survey.of(asked, search, known.get());
    int cores = Runtime.getRuntime().availableProcessors();
    boolean mayShare = model.objective() instanceof Objective.OpenClC;
    List<Profile> allowed = new ArrayList<>(survey.devices());
    allowed.removeIf(device -> !mayShare && threads < Math.min(device.cores(), cores));
    if (allowed.isEmpty()) {
      return java(
          survey.devices().isEmpty()
              ? ""
              : "OpenCL would use more than " + Numbers.counted(threads, "thread"),
          survey.remarks());
    }
    Forecast forecast = new Forecast(model, workload, threads, known.get(), allowed);
    Profile best = Collections.min(allowed, Comparator.comparingDouble(forecast::on));
    double there = forecast.on(best);
    double inJava = forecast.inJava();
    Assignment choice;
    if (inJava <= there) {
      String kernels =
          forecast.lacksOnlyKernels(best) ? ", which has yet to build its kernels" : "";
      choice = java(compared(inJava, there, "on " + best.name() + kernels), survey.remarks());
      forecast.choseJava(best);
    } else {
      allowed.removeIf(device -> forecast.on(device) >= Math.min(inJava, WORTH_A_TURN * there));
      allowed.sort(Comparator.comparingDouble(forecast::on));
      String why =
          inJava == Double.POSITIVE_INFINITY
              ? "the objective is in OpenCL C"
              : compared(there, inJava, "in Java");
      choice =
          new Assignment(devicesOf(allowed, search.get(), asked), joined(why, survey.remarks()));
    }
    forecast.started();
    return choice;
  }

  private static List<OpenClDevice> devicesOf(
      List<Profile> profiles, DeviceSearch search, DeviceRequest asked) {
    List<OpenClDevice> usable = search.usable(asked);
    List<OpenClDevice> devices =
        profiles.stream()
            .flatMap(
                profile ->
                    usable.stream()
                        .filter(
                            each ->
                                search
                                    .profile(each)
                                    .filter(
                                        own ->
                                            own.wrongBits().isEmpty()
                                                && own.name().equals(profile.name()))
                                    .isPresent()))
            .distinct()
            .toList();
    if (devices.isEmpty()) {
      throw new DeviceException(profiles.get(0).name() + " is no longer available");
    }
    return DeviceSearch.inTurn(devices, asked.lane());
  }

  private static String compared(double here, double other, String where) {
    return "its moves and evaluations should take "
        + seconds(here)
        + " here, and "
        + seconds(other)
        + " "
        + where;
  }

  private static String seconds(double nanos) {
    return Numbers.rounded(nanos / 1e9, 2) + " s";
  }
}
