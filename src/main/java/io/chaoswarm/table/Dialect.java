package io.chaoswarm.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import io.chaoswarm.support.Log;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a file as rows, or one sheet of a workbook. A space as the separator stands for
 * any run of blanks.
 */
final class Dialect {
  /** A comma can also be a decimal mark, and a space part of a name, so they come last. */
  private static final String SEPARATORS = "\t;, ";

  private static final int MOST_CELLS = 10_000_001;
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CHARACTERS = 200_000;

  private final TextFile file;
  private final char separator;

  /** Hands rows to a visitor, for as long as that answers true. */
  private final Consumer<Predicate<Row>> splitter;

  private final boolean isSheet;
  private @Nullable HashIds ids;
  private @Nullable List<Row> sample;

  private Dialect(TextFile file, Charset encoding, char separator) {
    this.file = file;
    this.separator = separator;
    splitter = visitor -> split(encoding, visitor);
    isSheet = false;
  }

  private Dialect(TextFile file, Workbook book, String sheet) {
    this.file = file.atSheet(sheet);
    separator = '\t';
    splitter =
        visitor ->
            book.read(
                sheet,
                (line, fields) -> {
                  List<String> cells = tidy(fields);
                  return cells.isEmpty() || visitor.test(new Row(line, cells, false));
                });
    isSheet = true;
  }

  TextFile file() {
    return file;
  }

  char separator() {
    return separator;
  }

  /** All ways to read a file, the likeliest first. */
  static List<Dialect> of(TextFile file) {
    Workbook book = file.workbook();
    if (book != null) {
      return book.sheets().stream().map(sheet -> new Dialect(file, book, sheet)).toList();
    }
    List<Dialect> all = new ArrayList<>();
    for (Charset encoding : file.encodings()) {
      SEPARATORS
          .chars()
          .forEach(separator -> all.add(new Dialect(file, encoding, (char) separator)));
    }
    return all;
  }

  static Dialect ofSheet(TextFile file, String sheet) {
    Workbook book = file.workbook();
    if (book == null) {
      throw new IllegalArgumentException(file.name() + " is no xlsx workbook, so it has no sheets");
    }
    return new Dialect(file, book, book.sheetNamed(sheet));
  }

  /** Says which sheet is read, if others have data too. */
  void noteChoiceAmong(List<Dialect> all) {
    if (isSheet && all.stream().filter(each -> !each.sample().isEmpty()).count() > 1) {
      Log.notice(Dialect.class, file.name() + ": reading this sheet; the key sheet names another");
    }
  }

  /** The first rows, among which the header must be. */
  List<Row> sample() {
    if (sample == null) {
      sample = firstRows();
    }
    return sample;
  }

  private List<Row> firstRows() {
    List<Row> rows = new ArrayList<>();
    long[] characters = {0};
    try {
      read(
          row -> {
            rows.add(row);
            characters[0] += row.cells().stream().mapToLong(String::length).sum();
            return rows.size() < (characters[0] < SAMPLE_CHARACTERS ? SAMPLE_ROWS : 4);
          });
    } catch (MalformedException e) {
      // This may be the wrong dialect. If it is the right one, reading the whole file says so.
      return rows;
    }
    return rows;
  }

  /** The sample from a line on, without comments. */
  List<Row> sampleFrom(long line) {
    return sample().stream().filter(row -> row.line() >= line && !row.marksComment()).toList();
  }

  /** Hands over the rows for as long as the visitor answers true. */
  void read(Predicate<Row> visitor) {
    splitter.accept(row -> visitor.test(HashIds.inDoubt(row) ? ids().resolve(row) : row));
  }

  private HashIds ids() {
    if (ids == null) {
      HashIds surveyed = new HashIds(separator);
      ids = surveyed;
      try {
        splitter.accept(surveyed::survey);
      } catch (MalformedException e) {
        // The reader that asked will come to the fault itself.
        return surveyed;
      }
    }
    return ids;
  }

  private void split(Charset encoding, Predicate<Row> visitor) {
    Quotes quotes = new Quotes();
    CsvRecordHandler handler =
        CsvRecordHandler.builder().maxFields(MOST_CELLS).fieldModifier(quotes).build();
    try (EndMarkedReader text = new EndMarkedReader(file.open(encoding), separator == ' ');
        CsvReader<CsvRecord> records =
            CsvReader.builder().fieldSeparator(separator).build(handler, text)) {
      long line = 0;
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        if (record.getField(0).equals(EndMarkedReader.MARK)) {
          return;
        }
        Row row = new Row(line, tidy(record.getFields()), quotes.first && !quotes.last);
        boolean swallowedEnd =
            record.getField(record.getFieldCount() - 1).endsWith(EndMarkedReader.MARK);
        if (!swallowedEnd && !row.cells().isEmpty() && !visitor.test(row)) {
          return;
        }
      }
      throw new MalformedException(file.name() + ", row " + line + ": a quote is never closed");
    } catch (CsvParseException e) {
      throw new MalformedException(
          file.name() + " is not a table: a cell or a row is too long, or a quote is never closed");
    } catch (UncheckedIOException e) {
      throw TextFile.unreadable(file.name(), Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw TextFile.unreadable(file.name(), e);
    }
  }

  private List<String> tidy(List<String> fields) {
    List<String> cells = new ArrayList<>(fields.size());
    for (String field : fields) {
      String cell = stripped(field);
      // The parser takes a quote after a space for text.
      if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
        cell = stripped(cell.substring(1, cell.length() - 1));
      }
      if (separator != ' ' || !field.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String stripped(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && blank(text.charAt(from))) {
      from++;
    }
    while (from < to && blank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean blank(char c) {
    return c <= ' '
        || (c >= '\u00A0'
            && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Notes whether the latest row's first and last cells were quoted. */
  private static final class Quotes implements FieldModifier {
    boolean first;
    boolean last;

    @Override
    public String modify(long line, int column, boolean quoted, String field) {
      first = column == 0 ? quoted : first;
      last = field.isEmpty() ? last : quoted;
      return field;
    }
  }

  /** The text cannot be split into cells. */
  private static final class MalformedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    MalformedException(String message) {
      super(message);
    }
  }
}
