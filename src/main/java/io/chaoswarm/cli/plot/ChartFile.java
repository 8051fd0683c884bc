package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.chart.Chart;
import io.chaoswarm.chart.Figure;
import io.chaoswarm.chart.Mark;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A picture to be written, as PNG or SVG by its name. */
final class ChartFile {
  static final int WIDTH = 900;
  static final int PANEL_WIDTH = 520;
  static final int HEIGHT = 560;
  static final int BLUE = 0x1F5FA8;
  private static final int FONT_SIZE = 13;

  private final Path path;
  private final boolean svg;
  private final Supplier<List<Chart>> further;

  /** The further charts stand to the right of those that it is given. */
  ChartFile(Path path, Supplier<List<Chart>> further) {
    this.path = path;
    this.further = further;
    String name = path.toString().toLowerCase(Locale.ROOT);
    svg = name.endsWith(".svg");
    if (!svg && !name.endsWith(".png")) {
      throw new IllegalArgumentException(
          "--plot takes a name that ends in .png or .svg, not '" + path + "'");
    }
  }

  static String title(Result result, Problem problem) {
    return result.algorithm().name() + " on " + problem + ", seed " + result.seed();
  }

  /** Draws and writes it, and returns what went wrong, if anything did. */
  Optional<String> write(String title, List<Chart> own, List<Mark> legend) {
    List<Chart> charts = Stream.concat(own.stream(), further.get().stream()).toList();
    int width = Math.max(WIDTH, charts.size() * PANEL_WIDTH);
    Figure figure = new Figure(width, HEIGHT, FONT_SIZE, title, charts, legend);
    try {
      byte[] picture =
          svg ? figure.svg().document().getBytes(StandardCharsets.UTF_8) : figure.png();
      OutputFile.write(
          path,
          "a plot",
          svg ? ChartSignature::inSvg : ChartSignature::inPng,
          file -> file.write(picture));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot write " + path + ": " + Failures.describe(e));
    } catch (RuntimeException | LinkageError | InternalError e) {
      return Optional.of(
          "cannot draw " + path + ", for which Java needs fontconfig and a font: " + e);
    }
  }
}
