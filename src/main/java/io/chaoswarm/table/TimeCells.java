package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column of clock times or dates, as seconds. Dates count from the first row. */
final class TimeCells {
  private static final String CLOCK =
      "(?<hour>\\d{1,5}):(?<minute>[0-5]?\\d)(?::(?<second>[0-5]?\\d|60))?(?<fraction>[.,]\\d+)?"
          + " ?(?<half>(?i:[ap]\\.?m\\.?))? ?(?<zone>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d{1,2})\\k<mark>(?<c>\\d{1,4})(?:$|T|,? +))?(?:"
              + CLOCK
              + ")?");
  private static final List<String> MONTHS =
      Arrays.stream(Month.values()).map(month -> month.name().toLowerCase(Locale.ROOT)).toList();

  /** As in 01-Mar-2026, 1 March 2026 and Mar 1, 2026. */
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(\\d\\d?)[- /]?(\\p{Alpha}{3,9})|(\\p{Alpha}{3,9})\\.? (\\d\\d?)),?[-"
              + " /]?(\\d{4})(.*)");

  /** A duration as pandas and Python print it. */
  private static final Pattern DAYS = Pattern.compile("(\\d{1,3}) days?(?:,? (\\d\\d?)(:.*))?");

  private static final int DAY = 86_400;

  /** A clock that goes from this near before midnight to this near after it has passed midnight. */
  private static final int NIGHT = 4 * 3600;

  private final Layout layout;
  private final int column;
  private final Omissions omissions;
  private @Nullable Boolean dated;
  private @Nullable Boolean dayFirst;
  private boolean searched;
  private boolean hoursNoted;
  private long firstDay;
  private double firstClock;
  private double lastClock;
  private long midnights;

  TimeCells(Layout layout, int column, Omissions omissions) {
    this.layout = layout;
    this.column = column;
    this.omissions = omissions;
  }

  static boolean isTime(String cell) {
    return cell.length() > 3 && TIME.matcher(inDigits(cell)).matches();
  }

  /** The same time with no word for a month or for days. */
  private static String inDigits(String cell) {
    if (cell.chars().noneMatch(Character::isLetter)) {
      return cell;
    }
    Matcher days = DAYS.matcher(cell);
    Matcher date = NAMED_MONTH.matcher(cell);
    if (days.matches()) {
      int hours = 24 * Integer.parseInt(days.group(1));
      return days.group(2) == null
          ? hours + ":00:00"
          : hours + Integer.parseInt(days.group(2)) + days.group(3);
    } else if (!date.matches()) {
      return cell;
    }
    boolean dayFirst = date.group(1) != null;
    String name = date.group(dayFirst ? 2 : 3).toLowerCase(Locale.ROOT);
    return IntStream.range(0, MONTHS.size())
        .filter(month -> MONTHS.get(month).startsWith(name))
        .mapToObj(
            month ->
                date.group(5)
                    + "-"
                    + (month + 1)
                    + "-"
                    + date.group(dayFirst ? 1 : 4)
                    + date.group(6))
        .findFirst()
        .orElse(cell);
  }

  double seconds(Row row, Supplier<String> place) {
    String cell = row.cell(column);
    Matcher parts = TIME.matcher(inDigits(cell));
    Supplier<String> where = () -> place.get() + ": '" + Names.printable(cell) + "' ";
    if (!parts.matches() || (dated != null && dated != (parts.group("a") != null))) {
      throw new IllegalArgumentException(
          where.get()
              + "is not a "
              + (Boolean.TRUE.equals(dated) ? "date" : "time")
              + ", as those above it are");
    }
    try {
      double clock = clock(parts);
      if (parts.group("a") == null) {
        dated = false;
        if (clock > DAY && parts.group("second") == null && !hoursNoted) {
          hoursNoted = true;
          omissions.add(Omissions.Reason.HOURS, row.line(), cell);
        }
        return pastMidnights(clock, row);
      }
      long day = date(parts, where).toEpochDay();
      if (dated == null) {
        dated = true;
        firstDay = day;
        firstClock = clock;
      }
      return (double) ((day - firstDay) * DAY) + (clock - firstClock);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(where.get() + "is no date of the calendar", e);
    }
  }

  private double pastMidnights(double clock, Row row) {
    if (lastClock >= DAY - NIGHT && lastClock < DAY && clock <= NIGHT) {
      midnights++;
      omissions.add(Omissions.Reason.MIDNIGHT, row.line(), "");
    } else if (clock < lastClock && lastClock < DAY) {
      omissions.add(Omissions.Reason.CLOCK_BACK, row.line(), "");
    }
    lastClock = clock;
    return (double) (midnights * DAY) + clock;
  }

  /** Two numbers are hours and minutes, unless a fraction shows that the second is seconds. */
  private static double clock(Matcher parts) {
    if (parts.group("hour") == null) {
      return 0;
    }
    String fraction = parts.group("fraction");
    String second = parts.group("second");
    String half = parts.group("half");
    String zone = parts.group("zone");
    long hour = Long.parseLong(parts.group("hour"));
    hour =
        half == null ? hour : hour % 12 + (Character.toLowerCase(half.charAt(0)) == 'p' ? 12 : 0);
    long whole = 60 * hour + Long.parseLong(parts.group("minute"));
    whole =
        second == null && fraction != null
            ? whole
            : 60 * whole + (second == null ? 0 : Long.parseLong(second));
    int offset = zone == null || zone.equals("UTC") ? 0 : ZoneOffset.of(zone).getTotalSeconds();
    return Double.parseDouble(whole + (fraction == null ? "" : fraction.replace(',', '.')))
        - offset;
  }

  private LocalDate date(Matcher parts, Supplier<String> where) {
    int a = Integer.parseInt(parts.group("a"));
    int b = Integer.parseInt(parts.group("b"));
    int c = Integer.parseInt(parts.group("c"));
    if (parts.group("a").length() == 4) {
      return LocalDate.of(a, b, c);
    } else if (parts.group("c").length() != 4) {
      throw new IllegalArgumentException(
          where.get()
              + "is an ambiguous date, since its year is not written out; write dates as in"
              + " 2026-04-03");
    } else if (dayFirst == null) {
      // Nobody writes the month first between points.
      dayFirst = parts.group("mark").equals(".") ? Boolean.TRUE : settleOrder();
    }
    if (dayFirst == null && a != b) {
      throw new IllegalArgumentException(
          where.get()
              + "is an ambiguous date: no row shows whether the day or the month comes first; write"
              + " dates as in 2026-04-03");
    }
    return Boolean.TRUE.equals(dayFirst) ? LocalDate.of(c, b, a) : LocalDate.of(c, a, b);
  }

  /** Looks down the column for a number above 12, which must be a day. */
  private @Nullable Boolean settleOrder() {
    List<Boolean> found = new ArrayList<>();
    if (!searched) {
      searched = true;
      layout
          .dialect()
          .read(
              row -> {
                Matcher parts = TIME.matcher(row.cell(column));
                if (row.line() >= layout.firstLine()
                    && parts.matches()
                    && parts.group("a") != null
                    && parts.group("a").length() < 4) {
                  Stream.of("a", "b")
                      .filter(part -> Integer.parseInt(parts.group(part)) > 12)
                      .forEach(part -> found.add(part.equals("a")));
                }
                return found.isEmpty();
              });
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
