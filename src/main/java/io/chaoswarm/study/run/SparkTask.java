package io.chaoswarm.study.run;

import io.chaoswarm.Device;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.support.RecentlyUsed;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import scala.Function1;
import scala.collection.Iterator;

/** Does one run on an executor, and answers with its line of the journal. */
record SparkTask(String id, Broadcast<Shipment> shipment)
    implements Function1<Iterator<Integer>, String>, Serializable {
  private static final RecentlyUsed<String, Plan> UNPACKED = new RecentlyUsed<>(2, dropped -> {});

  @Override
  public String apply(Iterator<Integer> trial) {
    Plan plan;
    synchronized (UNPACKED) {
      plan =
          UNPACKED.get(
              id, first -> shipment.value().unpack(Path.of(SparkFiles.getRootDirectory())));
    }
    return Recorder.record(plan.trial(trial.next()), device(), TaskContext.get().cpus())
        .orElseThrow(() -> new IllegalStateException("the run was interrupted"))
        .line();
  }

  /** The GPU that Spark has assigned, or else one by the executor's number. */
  private Device device() {
    ResourceInformation gpu = TaskContext.get().resourcesJMap().get("gpu");
    String number =
        gpu != null && gpu.addresses().length > 0
            ? gpu.addresses()[0]
            : SparkEnv.get().executorId();
    return Device.named(shipment.value().device())
        .inLane(
            number.matches("\\d{1,9}") ? Integer.parseInt(number) : TaskContext.getPartitionId(),
            false);
  }
}
