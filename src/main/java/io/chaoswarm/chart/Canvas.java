package io.chaoswarm.chart;

/** What a figure is drawn on, in pixels from the top left. */
public interface Canvas {
  int TEXT_COLOUR = 0x333333;

  /** How a text lies at its point; {@code UPWARD} and {@code TITLE} are centred. */
  enum Align {
    START,
    MIDDLE,
    END,
    UPWARD,
    TITLE
  }

  void draw(Mark mark);

  void text(String text, double x, double baseline, Align align, TextSize size);
}
