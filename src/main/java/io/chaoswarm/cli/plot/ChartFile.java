package io.chaoswarm.cli.plot;

import io.chaoswarm.Result;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.OutputFile;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;

/** A picture to be written, as PNG or SVG by its name. */
final class ChartFile {
  /** Axes overflow past this. */
  private static final double LARGEST_DRAWN = 1e300;

  private final Path path;
  private final boolean svg;

  ChartFile(Path path) {
    this.path = path;
    String name = path.toString().toLowerCase(Locale.ROOT);
    svg = name.endsWith(".svg");
    if (!svg && !name.endsWith(".png")) {
      throw new IllegalArgumentException(
          "--plot takes a name that ends in .png or .svg, not '" + path + "'");
    }
  }

  /** An empty chart in the project's style, by which {@link ChartSignature} knows it again. */
  static XYChart chart(String title, String across, String up) {
    XYChart chart =
        new XYChartBuilder()
            .width(900)
            .height(560)
            .title(title)
            .xAxisTitle(across)
            .yAxisTitle(up)
            .build();
    chart
        .getStyler()
        .setLegendVisible(false)
        .setChartBackgroundColor(Color.WHITE)
        .setChartPadding(16);
    chart.getStyler().setSeriesColors(new Color[] {new Color(0x1F5FA8)});
    chart.getStyler().setPlotGridLinesColor(new Color(0xDDDDDD)).setXAxisTickMarkSpacingHint(120);
    return chart;
  }

  static String title(Result result, Problem problem) {
    return result.algorithm().name() + " on " + problem + ", seed " + result.seed();
  }

  static boolean drawable(double value) {
    return Math.abs(value) <= LARGEST_DRAWN;
  }

  static String tick(double value) {
    return Numbers.rounded(value, 10);
  }

  /** The library refuses a series without points. */
  static XYSeries addSeries(XYChart chart, String name, double[] across, double[] up) {
    return up.length == 0
        ? chart.addSeries(name, new double[1], new double[] {Double.NaN})
        : chart.addSeries(name, across, up);
  }

  /** Draws and writes it, and returns what went wrong, if anything did. */
  Optional<String> write(Supplier<XYChart> drawing) {
    try {
      ByteArrayOutputStream picture = new ByteArrayOutputStream();
      if (svg) {
        VectorGraphicsEncoder.saveVectorGraphic(
            drawing.get(), picture, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
      } else {
        BitmapEncoder.saveBitmap(drawing.get(), picture, BitmapEncoder.BitmapFormat.PNG);
      }
      OutputFile.makeWay(path, "a plot", svg ? ChartSignature::inSvg : ChartSignature::inPng);
      try (OutputStream file = OutputFile.open(path)) {
        picture.writeTo(file);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot write " + path + ": " + Failures.describe(e));
    } catch (RuntimeException | LinkageError | InternalError e) {
      return Optional.of(
          "cannot draw " + path + ", for which Java needs fontconfig and a font: " + e);
    }
  }
}
