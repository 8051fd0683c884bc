package io.chaoswarm.chart;

import io.chaoswarm.chart.Canvas.Align;
import java.io.IOException;
import java.util.List;

/** Charts side by side, under a title and over a legend, either of which may be empty. */
public record Figure(
    int width, int height, int fontSize, String title, List<Chart> charts, List<Mark> legend) {
  public Svg svg() {
    return drawn(new Svg(width, height));
  }

  public byte[] png() throws IOException {
    return drawn(new Raster(width, height)).png();
  }

  private <C extends Canvas> C drawn(C canvas) {
    TextSize size = new TextSize(fontSize);
    TextSize large = new TextSize(fontSize + 2);
    // Bold letters are wider than the estimate.
    canvas.text(
        large.shortened(title, 0.85 * width), width / 2.0, 2 * fontSize, Align.TITLE, large);
    double top = title.isEmpty() ? 0 : 2.3 * fontSize;
    double bottom = height - (legend.isEmpty() ? 0 : 2 * fontSize);
    double each = (double) width / charts.size();
    for (int k = 0; k < charts.size(); k++) {
      charts.get(k).draw(canvas, new Chart.Box(k * each, top, (k + 1) * each, bottom), size);
    }
    double key = 3.5 * fontSize;
    double x =
        (width - legend.stream().mapToDouble(mark -> key + size.width(mark.name())).sum()) / 2;
    double y = height - 1.2 * fontSize;
    for (Mark mark : legend) {
      double end = x + 2 * fontSize;
      double start = mark.kind() == Mark.Kind.DOTS ? end : x + fontSize / 2.0;
      canvas.draw(Mark.of(mark.kind(), "", mark.pen(), start, y, end, y));
      canvas.text(mark.name(), end + 0.6 * fontSize, y + 0.35 * fontSize, Align.START, size);
      x += key + size.width(mark.name());
    }
    return canvas;
  }
}
