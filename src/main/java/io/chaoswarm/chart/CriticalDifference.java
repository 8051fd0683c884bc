package io.chaoswarm.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Demšar's (2006) diagram: methods on an axis of mean ranks, with a bar under each group whose
 * ranks do not differ significantly. All names stand on the right, where a long one has room.
 *
 * @param names from the best
 * @param ranks in rising order
 */
public record CriticalDifference(
    int width, int fontSize, List<String> names, List<Double> ranks, double critical)
    implements Drawing {
  private static final Pen THIN = new Pen(0x333333, 1);
  private static final Pen BAR = new Pen(0x333333, 4);
  private static final double AXIS_SHARE = 0.55;
  private static final double AXIS_EMS = 4.4;
  private static final double BAR_EMS = 0.7;
  private static final double LINE_EMS = 1.3;

  /** The first and the last place of each longest run of ranks within the critical difference. */
  public List<List<Integer>> groups() {
    List<List<Integer>> groups = new ArrayList<>();
    for (int first = 0, last = 0; first < ranks.size(); first++) {
      int before = last;
      while (last + 1 < ranks.size() && ranks.get(last + 1) - ranks.get(first) < critical) {
        last++;
      }
      if (last > before && last > first) {
        groups.add(List.of(first, last));
      }
    }
    return groups;
  }

  private List<String> lines(int place) {
    String text = names.get(place) + String.format(Locale.ROOT, " (%.2f)", ranks.get(place));
    return new TextSize(fontSize).wrapped(text, (1 - AXIS_SHARE) * width - 2 * fontSize);
  }

  private double firstLabel() {
    return (AXIS_EMS + BAR_EMS * groups().size() + 1.4) * fontSize;
  }

  @Override
  public int height() {
    return (int)
        (firstLabel()
            + fontSize
                * IntStream.range(0, names.size())
                    .mapToDouble(k -> LINE_EMS * lines(k).size() + 0.3)
                    .sum());
  }

  private double x(double rank) {
    return fontSize + (AXIS_SHARE * width - fontSize) * (rank - 1) / Math.max(1, names.size() - 1);
  }

  @Override
  public void draw(Canvas canvas) {
    TextSize size = new TextSize(fontSize);
    double em = fontSize;
    double axis = AXIS_EMS * em;
    double reach = x(Math.min(names.size(), 1 + critical));
    canvas.draw(
        Mark.of(
            Mark.Kind.LINE,
            "",
            THIN,
            x(1),
            1.8 * em,
            x(1),
            1.2 * em,
            x(1),
            1.5 * em,
            reach,
            1.5 * em,
            reach,
            1.2 * em,
            reach,
            1.8 * em));
    canvas.text(
        String.format(Locale.ROOT, "critical difference %.2f", critical),
        reach + em / 2,
        1.85 * em,
        Canvas.Align.START,
        size);
    canvas.draw(Mark.of(Mark.Kind.LINE, "", THIN, x(1), axis, x(names.size()), axis));
    canvas.text("mean rank", x(names.size()) + 1.5 * em, axis - 0.7 * em, Canvas.Align.START, size);
    for (int rank = 1; rank <= names.size(); rank += 1 + names.size() / 11) {
      canvas.draw(Mark.of(Mark.Kind.LINE, "", THIN, x(rank), axis, x(rank), axis - 0.4 * em));
      canvas.text(String.valueOf(rank), x(rank), axis - 0.7 * em, Canvas.Align.MIDDLE, size);
    }
    // The worst comes first, so that no lines cross.
    double y = firstLabel();
    for (int place = names.size() - 1; place >= 0; place--) {
      double at = x(ranks.get(place));
      canvas.draw(
          Mark.of(
              Mark.Kind.LINE, names.get(place), THIN, at, axis, at, y, x(names.size()) + em, y));
      for (String line : lines(place)) {
        canvas.text(line, x(names.size()) + 1.5 * em, y + 0.35 * em, Canvas.Align.START, size);
        y += LINE_EMS * em;
      }
      y += 0.3 * em;
    }
    y = axis;
    for (List<Integer> group : groups()) {
      y += BAR_EMS * em;
      canvas.draw(
          Mark.of(
              Mark.Kind.LINE,
              "",
              BAR,
              x(ranks.get(group.get(0))) - 3,
              y,
              x(ranks.get(group.get(1))) + 3,
              y));
    }
  }
}
