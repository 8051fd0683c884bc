package io.chaoswarm.chart;

import java.io.IOException;

/** A picture of a fixed size, which can be written in several forms. */
public interface Drawing {
  int width();

  int height();

  void draw(Canvas canvas);

  default Svg svg() {
    Svg svg = new Svg(width(), height());
    draw(svg);
    return svg;
  }

  default byte[] png() throws IOException {
    Raster raster = new Raster(width(), height());
    draw(raster);
    return raster.png();
  }

  /** For LaTeX, with the package tikz. Its labels are set in the paper's own font. */
  default String tikz() {
    Tikz tikz = new Tikz(width(), height());
    draw(tikz);
    return tikz.picture();
  }
}
