package io.chaoswarm.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws pixels with Java 2D. */
final class Raster implements Canvas {
  private final BufferedImage image;
  private final Graphics2D graphics;

  Raster(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  @Override
  public void draw(Mark mark) {
    Pen pen = mark.pen();
    int alpha = mark.kind() == Mark.Kind.AREA ? Math.round(255 * Mark.TINT) : 255;
    graphics.setColor(new Color(alpha << 24 | pen.colour(), true));
    float[] dashes =
        pen.dashes().isEmpty() ? null : new float[] {pen.dashes().get(0), pen.dashes().get(1)};
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    Path2D path = new Path2D.Double();
    mark.points().stream().limit(1).forEach(at -> path.moveTo(at.x(), at.y()));
    mark.points().forEach(at -> path.lineTo(at.x(), at.y()));
    double r = Mark.DOT * pen.width();
    switch (mark.kind()) {
      case LINE -> graphics.draw(path);
      case AREA -> graphics.fill(path);
      case DOTS ->
          mark.points()
              .forEach(
                  at -> graphics.fill(new Ellipse2D.Double(at.x() - r, at.y() - r, 2 * r, 2 * r)));
    }
  }

  @Override
  public void text(String text, double x, double baseline, Align align, TextSize size) {
    Graphics2D local = (Graphics2D) graphics.create();
    local.setColor(new Color(TEXT_COLOUR));
    local.setFont(
        new Font(Font.SANS_SERIF, align == Align.TITLE ? Font.BOLD : Font.PLAIN, size.pixels()));
    int width = local.getFontMetrics().stringWidth(text);
    local.translate(Math.rint(x), Math.rint(baseline));
    local.rotate(align == Align.UPWARD ? -Math.PI / 2 : 0);
    local.drawString(text, align == Align.START ? 0 : align == Align.END ? -width : -width / 2, 0);
  }

  byte[] png() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }
}
