package io.chaoswarm.cli.output;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Optimizer;
import io.chaoswarm.Run;
import io.chaoswarm.Stop;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Threads;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void drawsTheShareDoneAndTheBestValueAndThenWipesItself() {
    StringWriter screen = new StringWriter();
    Stop rule = Stop.iterations(10);
    ProgressDisplay display = new ProgressDisplay(rule, new PrintWriter(screen));
    try (Run run =
        Optimizer.of(Problem.minimize(x -> 7, Bounds.cube(1, 0, 1))).stop(rule).start()) {
      IntStream.range(0, 5).forEach(step -> run.step());
      display.observe(run.progress());
      Threads.waitUntil(() -> screen.toString().contains("best 7"), 30_000);
      display.finish(run.finish());
    }
    assertTrue(screen.toString().matches("(?s).*\r *50% \\[=+.*best 7.*\r +\r"), screen.toString());
  }
}
