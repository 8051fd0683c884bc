package io.chaoswarm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import io.chaoswarm.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line shows and writes of fits, choices, matrices and loops of constraints. */
class ModelOutputTest {
  @TempDir Path folder;

  @Test
  void aFitReportsItsErrorsAndWritesItsResidualsAndPlot() throws IOException {
    Path residuals = folder.resolve("r.csv");
    Path plot = folder.resolve("fit.svg");
    JsonNode report =
        Cli.run(
                "run --seed 1 --json",
                Needs.shared("cases/models/fit.toml"),
                "--residuals",
                residuals,
                "--plot",
                plot)
            .succeeded()
            .json();
    assertEquals(2.7070075, report.at("/fit/standard_errors/b1").asDouble(), 1e-5);
    assertEquals(7.2668688e-6, report.at("/fit/standard_errors/b2").asDouble(), 1e-11);
    assertEquals(12, report.at("/fit/degrees_of_freedom").asInt());
    assertEquals(1, report.at("/fit/correlations/1/1").asDouble());
    assertEquals(Math.log(2) / 5.5015643e-4, report.at("/best/let/half").asDouble(), 1e-3);
    List<String> lines = Files.readAllLines(residuals);
    assertEquals("x,y,model,residual", lines.get(0));
    assertEquals(
        0.12455138894,
        lines.stream().skip(1).mapToDouble(line -> Math.pow(Reference.vector(line)[3], 2)).sum(),
        1e-9);
    assertEquals(2 * 14 + 2, Files.readString(plot).split("<circle", -1).length - 1);
    assertEquals(2, Cli.run("run sphere --residuals", residuals).code());
  }

  @Test
  void aFrontWithTextsAndAMatrixStartsTheNextRun() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("p.toml"),
            """
            minimize = ["sum(m) + f1", "1/(1 + sum(m)) + (kind == '=a, b')"]
            [variables]
            m = { size = [2, 2], bounds = [0, 1] }
            kind = { choices = ["=a, b", "plain"] }
            f1 = { bounds = [1e-3, 1], log = true }
            """);
    Path front = folder.resolve("front.csv");
    JsonNode first =
        Cli.run("run --seed 1 --json --iterations 3", problem, "--front", front).succeeded().json();
    assertEquals(2, first.at("/front/0/variables/m/1").size());
    assertTrue(Files.readString(front).startsWith("f1,f2,\"m[1,1]\","));
    assertFalse(Files.readString(front).contains("\"=a"));
    Path checkpoint = folder.resolve("run.ckpt");
    JsonNode second =
        Cli.run(
                "run --seed 2 --json --iterations 0",
                problem,
                "--start",
                front,
                "--checkpoint",
                checkpoint)
            .succeeded()
            .json();
    assertTrue(
        second.at("/front/0/values/0").asDouble()
            <= first.at("/front/0/values/0").asDouble() + 1e-14);
    assertEquals(
        2,
        Cli.run("resume --json --iterations 2", checkpoint)
            .succeeded()
            .json()
            .get("iterations")
            .asInt());
  }

  @Test
  void aViolatedConstraintIsReportedWithItsIndex() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("p.toml"),
            "minimize = 'sum(x)'\n"
                + "subject_to = ['x[i] >= i for i in 1:3']\n"
                + "variables.x = { size = 3, bounds = [0, 2.5] }");
    Exec run = Cli.run("run --seed 1 --evaluations 5000", problem);
    assertTrue(run.out().contains("x[i] >= i for i = 3, by 0.5"), run.out());
    assertTrue(run.out().contains("(on its upper bound)"), run.out());
    assertEquals(
        3,
        Cli.run("run --seed 1 --evaluations 5000 --json", problem)
            .json()
            .at("/best/violated/0/index/i")
            .asInt());
  }
}
