package io.chaoswarm.support;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\s*([0-9.]+(?:[eE][+-]?\\d+)?)\\s*(ms|min|s|m|h|d)");
  private static final Map<String, Double> SECONDS =
      Map.of("ms", 1e-3, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86400.0);

  private Durations() {}

  /** Reads {@code 500ms}, {@code 30s}, {@code 1h30m} or a plain number of seconds. */
  public static Duration parse(String text) {
    String plain = text.strip();
    double seconds = Numbers.parse(plain);
    if (Double.isNaN(seconds) && !plain.isEmpty()) {
      seconds = 0;
      Matcher part = PART.matcher(plain);
      while (part.lookingAt()) {
        seconds += Numbers.parse(part.group(1)) * SECONDS.getOrDefault(part.group(2), Double.NaN);
        part.region(part.end(), plain.length());
      }
      seconds = part.regionStart() == plain.length() ? seconds : Double.NaN;
    }
    if (!(seconds > 0)) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a length of time above 0, such as 500ms, 30s, 5m or 2h");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }

  public static double seconds(Duration duration) {
    return (double) duration.toNanos() / 1e9;
  }
}
