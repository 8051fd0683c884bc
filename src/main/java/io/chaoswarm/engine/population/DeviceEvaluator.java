package io.chaoswarm.engine.population;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Evaluates one swarm's points in another, for OpenCL C whose swarm moves in Java. */
public record DeviceEvaluator(Swarm swarm) implements Evaluator {
  @Override
  public void evaluate(Batch batch) {
    int index = 0;
    for (Solution solution : swarm.evaluate(List.of(batch.points()))) {
      batch.answer(
          index++,
          DoubleStream.concat(
                  Arrays.stream(solution.values()), Arrays.stream(solution.constraints()))
              .toArray());
    }
  }

  @Override
  public void close() {
    swarm.close();
  }
}
