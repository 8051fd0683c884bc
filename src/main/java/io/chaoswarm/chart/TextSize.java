package io.chaoswarm.chart;

import java.util.ArrayList;
import java.util.List;

/** Fits text by a generous estimate of its width, since the viewer chooses an SVG's font. */
public record TextSize(int pixels) {
  double width(String text) {
    return pixels * text.codePoints().mapToDouble(TextSize::ems).sum();
  }

  private static double ems(int letter) {
    if ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻".indexOf(letter) >= 0) {
      return 0.45;
    } else if (letter >= 0x2000 || letter == '=' || "mwMW%@".indexOf(letter) >= 0) {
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

  /** In at most so many lines, the last of which may be cut short. */
  List<String> wrapped(String text, double room, int mostLines) {
    List<String> lines = wrapped(text, room);
    if (lines.size() > mostLines) {
      List<String> rest = lines.subList(mostLines - 1, lines.size());
      String last = shortened(String.join(" ", rest), room);
      rest.clear();
      lines.add(last);
    }
    return lines;
  }

  /** In as many lines as it takes. A word is broken only if it is too long for a line. */
  List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split("(?<=[ _/-])", -1)) {
      if (!line.isEmpty() && width((line + word).stripTrailing()) > room) {
        lines.add(line.stripTrailing());
        line = "";
      }
      for (int letter : word.codePoints().toArray()) {
        if (!line.isEmpty() && letter != ' ' && width(line + Character.toString(letter)) > room) {
          lines.add(line);
          line = "";
        }
        line = line.concat(Character.toString(letter));
      }
    }
    lines.add(line.stripTrailing());
    return lines;
  }
}
