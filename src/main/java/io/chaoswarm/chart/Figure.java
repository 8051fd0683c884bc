package io.chaoswarm.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * Charts side by side, under a title and over a legend, either of which may be empty. A legend of
 * more than one line adds to the height.
 */
public record Figure(
    int width, int leastHeight, int fontSize, String title, List<Chart> charts, List<Mark> legend)
    implements Drawing {
  private static final double KEY_EMS = 3.5;
  private static final double LINE_EMS = 1.4;

  /** A line of a name in the legend; the first has the mark's key before it. */
  private record Entry(Mark mark, String text, boolean first) {}

  @Override
  public int height() {
    return leastHeight
        + (int) Math.ceil(LINE_EMS * fontSize * Math.max(0, legendLines().size() - 1));
  }

  private List<List<Entry>> legendLines() {
    TextSize size = new TextSize(fontSize);
    List<List<Entry>> lines = new ArrayList<>();
    double used = width;
    for (Mark mark : legend) {
      List<String> parts = size.wrapped(mark.name(), width - (KEY_EMS + 1) * fontSize);
      for (int k = 0; k < parts.size(); k++) {
        Entry entry = new Entry(mark, parts.get(k), k == 0);
        if (parts.size() > 1 || used + widthOf(entry) > width) {
          lines.add(new ArrayList<>());
          used = 0;
        }
        lines.get(lines.size() - 1).add(entry);
        used += parts.size() > 1 ? width : widthOf(entry);
      }
    }
    return lines;
  }

  private double widthOf(Entry entry) {
    return KEY_EMS * fontSize + new TextSize(fontSize).width(entry.text());
  }

  @Override
  public void draw(Canvas canvas) {
    TextSize size = new TextSize(fontSize);
    TextSize large = new TextSize(fontSize + 2);
    // Bold letters are wider than the estimate.
    canvas.text(
        large.shortened(title, 0.85 * width), width / 2.0, 2 * fontSize, Canvas.Align.TITLE, large);
    double top = title.isEmpty() ? 0 : 2.3 * fontSize;
    double bottom = leastHeight - (legend.isEmpty() ? 0 : 2 * fontSize);
    double each = (double) width / charts.size();
    for (int k = 0; k < charts.size(); k++) {
      charts.get(k).draw(canvas, new Chart.Box(k * each, top, (k + 1) * each, bottom), size);
    }
    List<List<Entry>> lines = legendLines();
    double widest =
        lines.stream()
            .mapToDouble(line -> line.stream().mapToDouble(this::widthOf).sum())
            .max()
            .orElse(0);
    double y = leastHeight - 1.2 * fontSize;
    for (List<Entry> line : lines) {
      double x = (width - widest) / 2;
      for (Entry entry : line) {
        double end = x + 2 * fontSize;
        double start = entry.mark().kind() == Mark.Kind.DOTS ? end : x + fontSize / 2.0;
        if (entry.first()) {
          canvas.draw(Mark.of(entry.mark().kind(), "", entry.mark().pen(), start, y, end, y));
        }
        canvas.text(
            entry.text(), end + 0.6 * fontSize, y + 0.35 * fontSize, Canvas.Align.START, size);
        x += widthOf(entry);
      }
      y += LINE_EMS * fontSize;
    }
  }
}
