package io.chaoswarm.cli;

import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.MapFamily;
import io.chaoswarm.chaos.stream.Orbit;
import io.chaoswarm.cli.options.Completions;
import io.chaoswarm.cli.plot.MapPlot;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.OutputPaths;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows how chaotic a map is. */
@Command(
    name = "map",
    description = "Draw a map's bifurcation diagram, Lyapunov exponent and histogram.")
final class MapCommand implements Subcommand {
  private static final int STEPS = 200_000;

  @Parameters(
      paramLabel = "MAP",
      completionCandidates = Completions.Maps.class,
      description = "A built-in map, such as tent or logistic:3.9.")
  String name = "";

  @Option(
      names = "--plot",
      paramLabel = "FILE.png|svg",
      description = "Where to draw; the default is the map's name with .png.")
  @Nullable Path plot;

  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      description = "The values of the first parameter that are drawn.")
  @Nullable String range;

  @Override
  public int run(PrintWriter out, PrintWriter err) {
    MapFamily.Member map = MapFamily.Member.parse(name);
    Path file = Objects.requireNonNullElse(plot, Path.of(map.stem() + ".png"));
    MapPlot picture =
        new MapPlot(new OutputPaths(List.of()).claim("--plot", file), map, range(map));
    Orbit orbit = Orbit.of(map.equations(), STEPS);
    DoubleSummaryStatistics values = Arrays.stream(orbit.values()).summaryStatistics();
    out.println("map        " + map.inFull());
    if (Double.isNaN(orbit.exponent())) {
      out.println("orbit      diverges");
    } else {
      out.println(
          "lyapunov   "
              + (map.stem().equals("uniform")
                  ? "none: it is a random control"
                  : Numbers.rounded(orbit.exponent(), 3)));
      out.println(
          "range      "
              + Numbers.rounded(values.getMin(), 4)
              + " to "
              + Numbers.rounded(values.getMax(), 4));
    }
    Optional<String> failure = picture.write(orbit);
    failure.ifPresentOrElse(
        why -> Main.fail(err, why, ExitCode.FAILED), () -> out.println("plot       " + file));
    return failure.isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
  }

  /** Empty for a map without parameters. */
  private Optional<Dynamics.Range> range(MapFamily.Member map) {
    if (range == null) {
      return map.family().parameters().stream()
          .findFirst()
          .map(
              first ->
                  new Dynamics.Range(
                      Math.min(first.low(), map.values().get(0)),
                      Math.max(first.high(), map.values().get(0))));
    }
    double[] ends = Arrays.stream(range.split(":", -1)).mapToDouble(Numbers::parse).toArray();
    if (map.values().isEmpty()) {
      throw new IllegalArgumentException(
          "the map " + map.stem() + " has no parameter, so it takes no --range");
    } else if (ends.length != 2 || !(ends[0] < ends[1] && Double.isFinite(ends[1] - ends[0]))) {
      throw new IllegalArgumentException(
          "--range takes LOW:HIGH, as in 3.5:4, not '" + Names.printable(range) + "'");
    }
    return Optional.of(new Dynamics.Range(ends[0], ends[1]));
  }
}
