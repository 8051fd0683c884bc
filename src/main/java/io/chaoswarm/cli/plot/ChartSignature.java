package io.chaoswarm.cli.plot;

import io.chaoswarm.chart.Chart;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Knows a picture that {@code --plot} wrote by its size, encoding and colours. A mark in the file
 * would be missing from those of version 0.1.0, and would outlive a user's edits.
 */
final class ChartSignature {
  private static final List<Integer> WIDTHS =
      IntStream.rangeClosed(1, 64)
          .mapToObj(panels -> Math.max(ChartFile.WIDTH, panels * ChartFile.PANEL_WIDTH))
          .toList();
  private static final int HEIGHT = ChartFile.HEIGHT;
  private static final int MOST_PNG_BYTES = 1 << 23;
  private static final int FRAME = 0xFF000000 | Chart.FRAME.colour();

  /** Eight bits of RGB, and the pixels straight after the header, where editors put metadata. */
  private static final Pattern PNG_START =
      Pattern.compile("(?s)\\x89PNG.{8}IHDR.{8}\\x08\\x02.{11}IDAT");

  private static final String SVG_BACKGROUND =
      "<rect height=\"560\" style=\"fill:rgb(255,255,255);stroke:none;\"";

  private ChartSignature() {}

  static boolean inPng(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MOST_PNG_BYTES);
    if (!PNG_START.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).lookingAt()) {
      return false;
    }
    ByteBuffer size = ByteBuffer.wrap(bytes).position(16);
    int width = size.getInt();
    if (!WIDTHS.contains(width) || size.getInt() != HEIGHT) {
      return false;
    }
    BufferedImage image =
        ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)));
    int[] pixels = image == null ? new int[0] : image.getRGB(0, 0, width, HEIGHT, null, 0, width);
    return Arrays.stream(pixels).filter(rgb -> rgb == FRAME).count() > width
        && Arrays.stream(pixels).allMatch(ChartSignature::inPalette);
  }

  /** Greys, and their blends with the one blue. */
  private static boolean inPalette(int rgb) {
    int blueOverRed = (rgb & 0xFF) - (rgb >> 16 & 0xFF);
    int greenOverRed = (rgb >> 8 & 0xFF) - (rgb >> 16 & 0xFF);
    return blueOverRed >= -8
        && Math.abs(greenOverRed - blueOverRed * (0x5F - 0x1F) / (0xA8 - 0x1F)) <= 8;
  }

  static boolean inSvg(InputStream in) throws IOException {
    String start = new String(in.readNBytes(2048), StandardCharsets.UTF_8);
    return start.contains("<!DOCTYPE svg")
        && WIDTHS.stream()
            .anyMatch(width -> start.contains("viewBox=\"0 0 " + width + " " + HEIGHT + "\""))
        && start.contains(SVG_BACKGROUND);
  }
}
