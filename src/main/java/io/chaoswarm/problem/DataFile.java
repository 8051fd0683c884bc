package io.chaoswarm.problem;

import io.chaoswarm.table.DataTable;
import io.chaoswarm.table.TextFile;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A text table or an xlsx workbook, and how to read it. It is immutable. */
public final class DataFile {
  final Path path;
  private final @Nullable String sheet;
  private final boolean skipsMissing;

  private DataFile(Path path, @Nullable String sheet, boolean skipsMissing) {
    this.path = path;
    this.sheet = sheet;
    this.skipsMissing = skipsMissing;
  }

  /** A file in which an empty cell is an error. Of a workbook, the sheet that fits best is read. */
  public static DataFile of(Path path) {
    return new DataFile(Objects.requireNonNull(path, "path"), null, false);
  }

  /** Names the sheet of a workbook. */
  public DataFile sheet(String name) {
    return new DataFile(path, Objects.requireNonNull(name, "name"), skipsMissing);
  }

  /** Leaves out each row that has an empty cell, or one such as NA, in a column that is used. */
  public DataFile skipMissing() {
    return new DataFile(path, sheet, true);
  }

  DataTable read(DataTable.Wanted wanted) {
    return DataTable.read(TextFile.of(path), sheet, wanted, skipsMissing);
  }

  @Override
  public String toString() {
    return path + (sheet == null ? "" : ", sheet '" + sheet + "'");
  }
}
