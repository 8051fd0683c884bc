package io.chaoswarm.chart;

import io.chaoswarm.chart.Axis.Tick;
import io.chaoswarm.chart.Canvas.Align;
import io.chaoswarm.chart.Mark.Kind;
import io.chaoswarm.chart.Mark.Point;
import java.util.List;

/** Marks between two axes; later marks cover earlier ones. */
public record Chart(Axis across, Axis up, List<Mark> marks) {
  public static final Pen FRAME = new Pen(0x828282, 1);
  private static final Pen GRID = new Pen(0xe4e4e4, 1);

  record Box(double left, double top, double right, double bottom) {}

  void draw(Canvas canvas, Box room, TextSize size) {
    double em = size.pixels();
    List<Tick> rows = up.ticks((int) ((room.bottom() - room.top()) / (3 * em)));
    double left = crisp(room.left() + 2.6 * em + widest(rows, size));
    double right = crisp(room.right() - 1.2 * em);
    List<Tick> columns = columns(right - left, size);
    double slot = (right - left) / (across.categories().isEmpty() ? 1 : columns.size()) - em / 3;
    // The names may take half of the height.
    int mostLines = Math.max(1, (int) ((room.bottom() - room.top()) / (2.4 * em)));
    List<List<String>> labels =
        columns.stream().map(at -> size.wrapped(at.label(), slot, mostLines)).toList();
    int lines = labels.stream().mapToInt(List::size).max().orElse(1);
    double below = (1.2 * lines + (across.title().isEmpty() ? 0.9 : 2.4)) * em;
    double top = crisp(room.top() + 0.7 * em);
    double bottom = crisp(room.bottom() - below);
    Box plot = new Box(left, top, right, bottom);
    for (Tick tick : rows) {
      double y = crisp(pixel(new Point(0, tick.value()), plot).y());
      canvas.draw(Mark.of(Kind.LINE, "", GRID, left, y, right, y));
      canvas.text(tick.label(), left - em / 2, y + 0.35 * em, Align.END, size);
    }
    for (int k = 0; k < columns.size(); k++) {
      double x = crisp(pixel(new Point(columns.get(k).value(), 0), plot).x());
      canvas.draw(Mark.of(Kind.LINE, "", GRID, x, top, x, bottom));
      double y = bottom + 0.2 * em;
      for (String line : labels.get(k)) {
        y += 1.2 * em;
        canvas.text(line, Math.min(x, room.right() - size.width(line) / 2), y, Align.MIDDLE, size);
      }
    }
    String acrossTitle = size.shortened(across.title(), right - left);
    canvas.text(acrossTitle, (left + right) / 2, room.bottom() - 0.6 * em, Align.MIDDLE, size);
    String upTitle = size.shortened(up.title(), bottom - top + em);
    canvas.text(upTitle, room.left() + 1.3 * em, (top + bottom) / 2, Align.UPWARD, size);
    canvas.draw(Mark.of(Kind.LINE, "", FRAME, Mark.rectangle(left, top, right, bottom)));
    for (Mark mark : marks) {
      List<Point> pixels = mark.points().stream().map(point -> pixel(point, plot)).toList();
      canvas.draw(new Mark(mark.kind(), mark.name(), mark.pen(), pixels));
    }
  }

  /** Names can be wrapped, but numbers must be few enough to fit whole. */
  private List<Tick> columns(double width, TextSize size) {
    boolean numbers = across.categories().isEmpty();
    int parts = (int) (width / ((numbers ? 4.6 : 2.2) * size.pixels()));
    while (numbers && parts > 2 && 1.2 * widest(across.ticks(parts), size) * parts > width) {
      parts--;
    }
    return across.ticks(parts);
  }

  private Point pixel(Point point, Box plot) {
    return new Point(
        plot.left() + (plot.right() - plot.left()) * across.share(point.x()),
        plot.bottom() - (plot.bottom() - plot.top()) * up.share(point.y()));
  }

  /** The middle of a pixel, where a thin line is sharp. */
  private static double crisp(double place) {
    return Math.floor(place) + 0.5;
  }

  private static double widest(List<Tick> ticks, TextSize size) {
    return ticks.stream().mapToDouble(tick -> size.width(tick.label())).max().orElse(0);
  }
}
