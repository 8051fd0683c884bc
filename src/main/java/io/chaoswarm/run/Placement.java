package io.chaoswarm.run;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Work;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Chooses a device for a run, and sets its back end up. */
final class Placement {
  private static final Logger LOG = Log.of(Placement.class);

  /** In primitive operations: below this, an iteration takes less time than its launches. */
  private static final double LEAST_PER_ITERATION = 1e6;

  /** Below this, the whole run takes less time than loading OpenCL. */
  private static final double LEAST_IN_ALL = 5e8;

  private static final String ASKED = "as asked";

  record Placed(Swarm swarm, ChosenDevice choice) {}

  private final Model model;
  private final Workload workload;
  private final int threads;
  private final DeviceRequest device;

  /** Asked only when needed, since a search loads native code. */
  private final Supplier<DeviceSearch> search;

  Placement(Model model, Workload workload, int threads, DeviceRequest device) {
    this(model, workload, threads, device, DeviceSearch::here);
  }

  Placement(
      Model model,
      Workload workload,
      int threads,
      DeviceRequest device,
      Supplier<DeviceSearch> search) {
    this.search = search;
    this.device = device;
    this.model = model;
    this.workload = workload;
    this.threads = threads;
  }

  static void checkPresent(DeviceRequest device) {
    try {
      device.count();
    } catch (DeviceException e) {
      throw new MissingDevice(device, e);
    }
  }

  /** Sets a swarm up and hands it over. A device that fails in either step counts as missing. */
  <T> T place(long iterations, Function<Placed, T> use) {
    try {
      return switch (device.kind()) {
        case AUTO -> automatic(iterations, use);
        case JAVA -> use.apply(onJava(ASKED));
        case OPENCL, GPU -> onFirstThatWorks(use);
      };
    } catch (DeviceException.DoesNotFit e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (DeviceException e) {
      throw new MissingDevice(device, e);
    }
  }

  private <T> T automatic(long iterations, Function<Placed, T> use) {
    String against = againstOpenCl(iterations);
    if (against != null) {
      return use.apply(onJava(against));
    }
    try {
      return onFirstThatWorks(use);
    } catch (DeviceException | UntranslatableException e) {
      return use.apply(fallBack(e, "running on host threads"));
    }
  }

  private @Nullable String againstOpenCl(long iterations) {
    double perIteration = (double) workload.evaluations() * Work.perParticle(model);
    boolean costKnown = model.objective() instanceof Objective.Formulas;
    if (model.objective() instanceof Objective.Host) {
      return "the objective runs on the host, so the swarm stays there too";
    } else if (costKnown && perIteration < LEAST_PER_ITERATION * (1 + workload.exchanges())) {
      return "the swarm is too small to gain from OpenCL";
    } else if (costKnown && perIteration * ((double) iterations + 1) < LEAST_IN_ALL) {
      return "the run is too short to gain from OpenCL";
    }
    OpenClDevice found;
    try {
      found = search.get().candidates(device).get(0);
    } catch (DeviceException e) {
      return e.getMessage();
    }
    if (!found.isCpu() || model.objective() instanceof Objective.OpenClC) {
      return null;
    } else if (model.objective() instanceof Objective.JavaClass) {
      return withAdvice("on a CPU, a Java class is faster on host threads than on OpenCL", found);
    }
    return !device.sharesCores()
            && threads < Math.min(found.computeUnits, Runtime.getRuntime().availableProcessors())
        ? withAdvice("OpenCL would use more than " + Numbers.counted(threads, "thread"), found)
        : null;
  }

  /** A card that is busy or broken does not keep a run from the next of its kind. */
  private <T> T onFirstThatWorks(Function<Placed, T> use) {
    List<OpenClDevice> candidates = search.get().candidates(device);
    for (OpenClDevice found : candidates.subList(0, candidates.size() - 1)) {
      try {
        return use.apply(onOpenCl(found));
      } catch (DeviceException e) {
        LOG.warn("trying the next device after opencl:{}, since {}", found.index, e.getMessage());
      }
    }
    return use.apply(onOpenCl(candidates.get(candidates.size() - 1)));
  }

  private String reasonFor(OpenClDevice found) {
    if (device.kind() != DeviceRequest.Kind.AUTO) {
      return ASKED;
    }
    return found.isGpu()
        ? "a GPU is present"
        : "an OpenCL runtime is present, though no usable GPU";
  }

  /** Adds what keeps the run from a better device, or from this one's full speed. */
  private String withAdvice(String reason, OpenClDevice found) {
    String passedOver = search.get().passedOver(device, found);
    boolean singleWouldHelp =
        found.slowInDouble && !device.single() && model.objective() instanceof Objective.Formulas;
    return reason
        + (passedOver.isEmpty() ? "" : "; " + passedOver)
        + (singleWouldHelp
            ? "; it is far slower in double precision, so try --precision single"
            : "");
  }

  /** Whether Java may take over from a device that has failed, without calling host code twice. */
  boolean mayReplace(ChosenDevice failed) {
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

  private Placed onOpenCl(OpenClDevice found) {
    WorkShape.Kind forced = device.shape();
    boolean single = device.single();
    WorkShape shape =
        forced == null
            ? WorkShape.of(found, model, workload.sizes().particles(), single)
            : WorkShape.of(forced, found, model, single);
    LOG.debug("{}", shape);
    Workers workers = new Workers(threads);
    Backend backend = OpenClBackend.open(model, workload.sizes(), workers, found, shape);
    return new Placed(
        new Swarm(model, workload.sizes().particles(), backend, workers),
        new ChosenDevice("opencl", found.name, withAdvice(reasonFor(found), found)));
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
    Workload batches = Workload.ofBatches(workload.sizes().largestBatch());
    return new Placement(model.asGiven(), batches, 1, device, search)
        .onFirstThatWorks(Placed::swarm);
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
        new ChosenDevice("java", name, reason));
  }
}
