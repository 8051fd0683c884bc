package io.chaoswarm.chart;

import java.util.ArrayList;
import java.util.List;

/** Fits text by a generous estimate of its width, since the viewer chooses an SVG's font. */
record TextSize(int pixels) {
  private static final int MOST_LINES = 4;

  double width(String text) {
    return pixels * text.codePoints().mapToDouble(TextSize::ems).sum();
  }

  private static double ems(int letter) {
    if (letter >= 0x2000 || "mwMW%@".indexOf(letter) >= 0) {
      return 1;
    }
    return " ,.:'()-fijlrt".indexOf(letter) >= 0
        ? 0.4
        : Character.isUpperCase(letter) ? 0.76 : 0.64;
  }

  String shortened(String text, double room) {
    int end = 0;
    while (end < text.length() && width(text.substring(0, end + 1) + "…") <= room) {
      end = text.offsetByCodePoints(end, 1);
    }
    return width(text) <= room ? text : text.substring(0, end) + "…";
  }

  List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && (last == MOST_LINES - 1 || width(lines.get(last) + " " + word) <= room)) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines.stream().map(line -> shortened(line, room)).toList();
  }
}
