package io.chaoswarm.problem;

import static io.chaoswarm.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.AskTell;
import io.chaoswarm.Optimizer;
import io.chaoswarm.Result;
import io.chaoswarm.RunFailedException;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.testing.Needs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CodeTest {
  private static final Bounds BOX = Bounds.cube(2, -1, 1);

  private static Optimizer on(Code code) {
    return Optimizer.of(Problem.minimize(code, BOX))
        .algorithm(Algorithm.pso())
        .particles(10)
        .seed(1)
        .stop(Stop.iterations(5));
  }

  @Test
  void aBatchHoldsTheWholeSwarm() {
    List<Integer> sizes = new ArrayList<>();
    on(Code.batch(
            points -> {
              sizes.add(points.length);
              return new double[points.length];
            }))
        .stop(Stop.evaluations(25))
        .run();
    assertEquals(List.of(10, 10, 5), sizes);
  }

  @Test
  void aWrongNumberOfAnswersIsNamed() {
    assertTrue(
        assertThrows(RunFailedException.class, on(Code.batch(points -> new double[3]))::run)
            .getMessage()
            .contains("3 answers for 10 points"));
    assertTrue(
        assertThrows(RunFailedException.class, on(Code.function(2, x -> x))::run)
            .getMessage()
            .contains("2 numbers where 1 value and 2 constraints"));
  }

  @Test
  void aMistakeInOpenClCIsReportedWithItsOwnLine() {
    Needs.openCl();
    assertRefused(
        on(
                Code.openCl(
                    "double objective(__global const double *x, int n, __global const double *data)"
                        + " {\n"
                        + "  return y;\n"
                        + "}"))
            ::run,
        "objective.cl:2",
        "'y'");
    assertRefused(on(Code.openCl("double other(double a) { return a; }"))::run, "objective");
  }

  @Test
  void askTellSurvivesAWrongTellAndCanEndEarly() {
    try (AskTell search = on(Code.told(0)).askTell()) {
      double[][] points = search.ask();
      assertTrue(search.progress().isEmpty());
      assertRefused(() -> search.tell(new double[3]), "10 points");
      assertArrayEquals(points, search.ask());
      search.tell(new double[] {5, 4, Double.NaN, 1, 2, 3, 9, 9, 9, 9});
      assertArrayEquals(points[3], search.progress().orElseThrow().best().position());
      Result result = search.finish();
      assertEquals(List.of(0L, 10L), List.of(result.iterations(), result.evaluations()));
      assertEquals(1, result.best().value());
      assertThrows(IllegalStateException.class, search::ask);
    }
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().equals("chaoswarm-ask-tell")));
  }
}
