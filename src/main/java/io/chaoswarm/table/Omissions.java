package io.chaoswarm.table;

import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects what a reader left out or had to guess, to say it once the file has been read. */
final class Omissions {
  private static final int MOST_NAMED = 10;

  /** Each has a message, into which the rows or columns go, and perhaps their number. */
  enum Reason {
    ABOVE_TABLE("row", "leaving out %s, above the table"),
    NUMBERED_HEADER("row", "taking %s for the header, and not for data"),
    COMMENT("row", "leaving out %s, commented out with '# '"),
    SUMMARY("row", "leaving out %s, taken for statistics of the rows above"),
    UNITS("row", "leaving out %s, taken for units"),
    MISSING("row", "leaving out %n with missing values: %s"),
    MIDNIGHT("row", "counting on into the next day from %s, where the clock passes midnight"),
    CLOCK_BACK(
        "row",
        "the clock goes back in %s, which is read as the same day; if it is the next, write the"
            + " dates too"),
    HOURS(
        "row",
        "reading %s as hours and minutes; if those are minutes and seconds, write 0:45:10 for"
            + " 45:10"),
    INDEX("column", "leaving out %s, taken for an index or row names"),
    UNUSED("column", "leaving out the numbers of %s, which nothing uses"),
    PERHAPS_HEADER(
        "row",
        "reading %s as data, but it could also be a header that numbers the columns; delete it"
            + " if it is a header, or else put a row of names above it"),
    PERHAPS_COMMENT("row", "reading %s as data; a comment starts with '#' and a space"),
    PERHAPS_SUMMARY(
        "row",
        "reading %s as data, but this may be a summary such as a total or a mean; if so, delete"
            + " it"),
    PERHAPS_INDEX(
        "column",
        "reading %s as values, but it counts the rows as an index does; if it is one, head it"
            + " 'id'");

    private final String noun;
    private final String message;

    Reason(String noun, String message) {
      this.noun = noun;
      this.message = message;
    }
  }

  private final Map<Reason, List<String>> named = new EnumMap<>(Reason.class);
  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);

  void add(Reason reason, Row row) {
    add(reason, row.line(), NumberCells.isNumber(row.cell(0)) ? "" : row.cell(0));
  }

  /** A row or a column, counted from 1, with its label or heading if it has one. */
  void add(Reason reason, long number, String label) {
    if (counts.merge(reason, 1L, Long::sum) <= MOST_NAMED) {
      named
          .computeIfAbsent(reason, key -> new ArrayList<>())
          .add(number + (label.isEmpty() ? "" : " ('" + Names.printable(label) + "')"));
    }
  }

  long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }

  void withdraw(Reason reason) {
    named.remove(reason);
  }

  void report(TextFile file) {
    named.forEach(
        (reason, places) -> {
          long more = count(reason) - places.size();
          String list =
              reason.noun
                  + (places.size() > 1 ? "s " : " ")
                  + String.join(", ", places)
                  + (more > 0 ? " and " + Numbers.grouped(more) + " more" : "");
          Log.notice(
              Omissions.class,
              file.name()
                  + ": "
                  + reason
                      .message
                      .replace("%n", Numbers.counted(count(reason), reason.noun))
                      .replace("%s", list));
        });
  }
}
