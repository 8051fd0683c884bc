package io.chaoswarm.table;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the dialect and the row in which a file has the most of some column names. */
final class HeaderSearch {
  /** A row that may be the header. */
  record Candidate(Dialect dialect, Header header, int found, boolean leadsNumbers) {
    Layout layout(List<String> names) {
      Layout layout = Layout.under(dialect, header.row);
      int shift = layout.width() - header.row.cells().size();
      return layout.with(
          header.columns(names, dialect.file()).stream().map(column -> column + shift).toList());
    }
  }

  /** Among equals the earlier dialect stays, and a space is no separator if anything else works. */
  private static final Comparator<Candidate> FITNESS =
      Comparator.comparingInt(Candidate::found)
          .thenComparing(Candidate::leadsNumbers)
          .thenComparing(each -> each.dialect().separator() != ' ')
          .thenComparingInt(each -> each.header().row.cells().size());

  private HeaderSearch() {}

  /** The best candidate, or null if no row has any text. */
  static @Nullable Candidate best(List<Dialect> dialects, List<String> names) {
    List<String> looseNames = Header.loosely(names);
    Candidate best = null;
    for (Dialect dialect : dialects) {
      Candidate candidate = bestIn(dialect, looseNames);
      if (candidate != null && (best == null || FITNESS.compare(candidate, best) > 0)) {
        best = candidate;
      }
    }
    return best;
  }

  private static @Nullable Candidate bestIn(Dialect dialect, List<String> names) {
    List<Row> rows = dialect.sample();
    Candidate best = null;
    for (int i = 0; i < rows.size(); i++) {
      Row row =
          rows.get(i).withoutCommentMark(dialect.separator()).withUnitsJoined(dialect.separator());
      int numbers = row.numeric().size();
      if (numbers > 0 && best != null && best.found() == names.size()) {
        // The data have begun, so a later row of names is a mistake and no header.
        break;
      } else if (numbers < row.cells().size()) {
        Header header = new Header(row);
        boolean leadsNumbers = i + 1 < rows.size() && rows.get(i + 1).numeric().size() > numbers;
        Candidate candidate =
            new Candidate(dialect, header, header.countFound(names), leadsNumbers);
        best = best == null || FITNESS.compare(candidate, best) > 0 ? candidate : best;
      }
    }
    return best;
  }
}
