package io.chaoswarm.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A small table whose cells may be texts, read by the names of its columns. */
public final class Records {
  private final Layout layout;
  private final Header header;
  private final NumberCells numbers;

  private Records(HeaderSearch.Candidate found, List<String> required) {
    layout = found.layout(required);
    header = found.header();
    numbers = new NumberCells(layout.dialect().separator());
  }

  /** Hands over each row below a header that has the required names. */
  public static void read(TextFile file, List<String> required, Consumer<Records.Line> visitor) {
    HeaderSearch.Candidate found = HeaderSearch.best(Dialect.of(file), required);
    if (found == null) {
      throw new IllegalArgumentException(
          file.name() + " has no header row that names its columns " + String.join(", ", required));
    }
    Records records = new Records(found, required);
    found
        .dialect()
        .read(
            row -> {
              if (row.line() >= records.layout.firstLine() && !row.marksComment()) {
                records.layout.checkWidth(row);
                visitor.accept(records.new Line(row));
              }
              return true;
            });
    records.numbers.checkUnambiguous();
  }

  /** One row. A column may go by several names, and one that is absent has empty cells. */
  public final class Line {
    private final Row row;

    private Line(Row row) {
      this.row = row;
    }

    private OptionalInt column(String... names) {
      int shift = layout.width() - header.row.cells().size();
      return Arrays.stream(names)
          .flatMap(name -> header.find(name).stream())
          .mapToInt(column -> column + shift)
          .findFirst();
    }

    public String text(String... names) {
      return column(names).stream().mapToObj(row::cell).findFirst().orElse("");
    }

    /** NaN where it is missing. */
    public double number(String... names) {
      return Cells.isMissing(text(names))
          ? Double.NaN
          : numbers.parse(text(names), () -> layout.place(row, column(names).orElseThrow()));
    }

    public IllegalArgumentException mistake(String cause) {
      return new IllegalArgumentException(
          layout.dialect().file().name() + ", row " + row.line() + ": " + cause);
    }
  }
}
