package io.chaoswarm.chart;

import java.util.List;

/** A colour as RGB, a width, and the lengths of dashes and gaps, which a solid line lacks. */
public record Pen(int colour, double width, List<Integer> dashes) {
  private static final List<Integer> COLOURS =
      List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6b4c9a, 0x555555);
  private static final List<List<Integer>> DASHES =
      List.of(List.of(), List.of(6, 3), List.of(2, 2));

  public Pen(int colour, double width) {
    this(colour, width, List.of());
  }

  /** Tells series apart by colour, and by dashes once the colours run out. */
  public static Pen ofSeries(int index, double width) {
    List<Integer> dashes = DASHES.get(index / COLOURS.size() % DASHES.size());
    return new Pen(COLOURS.get(index % COLOURS.size()), width, dashes);
  }

  public String cssColour() {
    return String.format("#%06x", colour);
  }
}
