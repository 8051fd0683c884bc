package io.chaoswarm.run;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.DeviceChoice;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.bytecode.UntranslatableException;
import io.chaoswarm.engine.java.JavaBackend;
import io.chaoswarm.engine.java.Vectors;
import io.chaoswarm.engine.opencl.OpenClBackend;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.engine.population.DeviceEvaluator;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Chooses a device for a run, and sets its back end up. */
final class Placement {
  private static final Logger LOG = Log.of(Placement.class);

  private static final String ASKED = "as asked";

  record Placed(Swarm swarm, DeviceChoice choice) {}

  private final Model model;
  private final Workload workload;
  private final int threads;
  private final DeviceRequest device;

  /** Asked only when needed, since a search loads native code. */
  private final Supplier<DeviceSearch> search;

  private final Supplier<Measurements> measurements;
  private @Nullable Assignment assignment;

  Placement(Model model, Workload workload, int threads, DeviceRequest device) {
    this(model, workload, threads, device, DeviceSearch::here, Measurements::ofUser);
  }

  Placement(
      Model model,
      Workload workload,
      int threads,
      DeviceRequest device,
      Supplier<DeviceSearch> search,
      Supplier<Measurements> measurements) {
    this.measurements = measurements;
    this.search = search;
    this.device = device;
    this.model = model;
    this.workload = workload;
    this.threads = threads;
  }

  /** Uses the device that a {@link Scheduler} has assigned. With null, the run chooses its own. */
  Placement assigned(@Nullable Assignment given) {
    assignment = given;
    return this;
  }

  /** Where the run should go. It fails with a {@link DeviceException} if that device is missing. */
  Assignment choose() {
    return switch (device.kind()) {
      case AUTO -> AutomaticChoice.of(model, workload, threads, device, search, measurements);
      case JAVA -> new Assignment(List.of(), ASKED);
      case OPENCL, GPU -> asAsked();
    };
  }

  private Assignment asAsked() {
    List<OpenClDevice> candidates = search.get().candidates(device);
    String passedOver = candidates.get(0).isDiscreteGpu() ? "" : search.get().passedOver(device);
    return new Assignment(candidates, AutomaticChoice.joined(ASKED, passedOver));
  }

  /** Sets a swarm up and hands it over. A device that fails in either step counts as missing. */
  <T> T place(Function<Placed, T> use) {
    try {
      if (batch() != null) {
        try {
          return use.apply(inBatch(Objects.requireNonNull(assignment)));
        } catch (DeviceException e) {
          leaveBatch(e);
        }
      }
      return alone(use);
    } catch (DeviceException.DoesNotFit e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (DeviceException e) {
      throw ROOT.unavailable(device, e);
    }
  }

  private <T> T alone(Function<Placed, T> use) {
    Assignment choice;
    try {
      choice = assignment == null ? choose() : assignment;
      if (!choice.devices().isEmpty()) {
        return onFirstThatWorks(choice, use);
      }
    } catch (DeviceException | UntranslatableException e) {
      if (device.kind() != DeviceRequest.Kind.AUTO) {
        throw e;
      }
      return use.apply(fallBack(e, "running on host threads"));
    }
    return use.apply(onJava(choice.reason()));
  }

  /** The run's part in a batch, until it leaves that. */
  Assignment.@Nullable Batched batch() {
    return assignment == null ? null : assignment.batch();
  }

  /** Waits for the batch to end. The run is then placed alone, so that its failure is its own. */
  void leaveBatch(DeviceException fault) {
    LOG.debug("a run leaves its batch, since {}", fault.getMessage());
    Assignment former = Objects.requireNonNull(assignment);
    Objects.requireNonNull(former.batch()).seat().leave();
    assignment = new Assignment(former.devices(), former.reason());
  }

  private Placed inBatch(Assignment given) {
    Assignment.Batched batch = Objects.requireNonNull(given.batch());
    Workers workers = new Workers(1);
    return placed(
        given.devices().get(0),
        given.reason(),
        batch.launches().join(workload.sizes(), workers, batch.seat()::pause),
        workers);
  }

  /** A card that is busy or broken does not keep a run from the next. */
  private <T> T onFirstThatWorks(Assignment choice, Function<Placed, T> use) {
    List<OpenClDevice> candidates = choice.devices();
    String reason = choice.reason();
    for (OpenClDevice found : candidates.subList(0, candidates.size() - 1)) {
      try {
        return use.apply(onOpenCl(found, reason));
      } catch (DeviceException e) {
        LOG.warn("trying the next device after opencl:{}, since {}", found.index, e.getMessage());
      }
    }
    return use.apply(onOpenCl(candidates.get(candidates.size() - 1), reason));
  }

  /** What keeps a run in double precision from Java's bits, or from the device's full speed. */
  private String advice(Profile profile) {
    if (device.single()) {
      return "";
    }
    measurements.get().warnOf(profile);

    return AutomaticChoice.joined(
        profile.distrust(),
        profile.slowInDouble() && model.objective() instanceof Objective.Formulas
            ? "it is far slower in double precision, so try --precision single"
            : "");
  }

  /** Whether Java may take over from a device that has failed, without calling host code twice. */
  boolean mayReplace(DeviceChoice failed) {
    return device.kind() == DeviceRequest.Kind.AUTO
        && failed.backend().equals("opencl")
        && !(model.objective() instanceof Objective.OpenClC);
  }

  Placed replace(DeviceException fault) {
    return fallBack(fault, "replaying the run in Java");
  }

  private Placed fallBack(RuntimeException failure, String remedy) {
    try {
      Placed placed = onJava(String.valueOf(failure.getMessage()));
      LOG.warn("{}, since {}", remedy, failure.getMessage());
      return placed;
    } catch (DeviceException.DoesNotFit e) {
      throw new IllegalArgumentException(
          e.getMessage() + "; on OpenCL, " + failure.getMessage(), e);
    }
  }

  /** The shape for a device. In single precision it decides the bits, so a batch takes a run's. */
  WorkShape shapeOn(OpenClDevice found) {
    WorkShape.Kind forced = device.shape();
    boolean single = device.single();
    long points = (long) workload.sizes().particles() * (single ? 1 : workload.together());
    return forced == null
        ? WorkShape.of(found, model, points, single)
        : WorkShape.of(forced, found, model, single);
  }

  private Placed onOpenCl(OpenClDevice found, String reason) {
    // A first use measures the device, which must not be done beside a swarm that fills it.
    search.get().profile(found);
    LOG.debug("{}", shapeOn(found));
    Workers workers = new Workers(threads);
    return placed(
        found,
        reason,
        OpenClBackend.open(model, workload.sizes(), workers, found, shapeOn(found)),
        workers);
  }

  private Placed placed(OpenClDevice found, String reason, Backend backend, Workers workers) {
    Optional<Profile> profile = search.get().profile(found);
    if (!device.single()) {
      profile.ifPresent(
          known ->
              Forecast.built(
                  model, workload, backend.traits().batched(), known, measurements.get()));
    }
    return new Placed(
        new Swarm(model, workload.sizes().particles(), backend, workers),
        ROOT.choice(
            "opencl",
            found.name,
            AutomaticChoice.joined(reason, profile.map(this::advice).orElse(""))));
  }

  /** The problem in a form that the Java back end can run. */
  private Model onHost() {
    if (model.objective() instanceof Objective.JavaClass code) {
      return model.with(Objective.Host.of(code::answers));
    } else if (model.objective() instanceof Objective.OpenClC) {
      return model.with(new Objective.Host(() -> new DeviceEvaluator(onDeviceAlone())));
    }
    return model;
  }

  private Swarm onDeviceAlone() {
    try {
      search.get().candidates(device);
    } catch (DeviceException e) {
      throw new DeviceException("an objective in OpenCL C needs OpenCL, but " + e.getMessage());
    }
    Workload batches = Workload.ofBatches(workload.sizes().largestBatch(), 1);
    return new Placement(model.asGiven(), batches, 1, device, search, measurements)
        .onFirstThatWorks(asAsked(), Placed::swarm);
  }

  private Placed onJava(String reason) {
    Workers workers = new Workers(threads);
    Vectors vectors = Vectors.available();
    Model onHost = onHost();
    Backend backend = JavaBackend.open(onHost, workload.sizes(), workers, vectors);
    String name =
        "Java "
            + Runtime.version().feature()
            + ", "
            + Numbers.counted(threads, "thread")
            + (vectors == Vectors.NEVER ? ", no Vector API" : ", Vector API");
    return new Placed(
        new Swarm(onHost, workload.sizes().particles(), backend, workers),
        ROOT.choice("java", name, reason));
  }
}
