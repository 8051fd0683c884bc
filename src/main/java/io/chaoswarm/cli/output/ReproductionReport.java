package io.chaoswarm.cli.output;

import io.chaoswarm.reproduce.Claim;
import io.chaoswarm.reproduce.Finding;
import io.chaoswarm.reproduce.Paper;
import io.chaoswarm.reproduce.Variant;
import io.chaoswarm.support.Numbers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A paper's figures beside ours, as a Markdown table or as JSON, whose keys are kept for good. */
public record ReproductionReport(Paper paper, int runs, List<Finding> findings) {
  private static final int DIGITS = 3;

  public void print(PrintWriter out) {
    out.println(
        "## "
            + paper.method()
            + ": "
            + paper.citation()
            + "; "
            + Numbers.counted(runs, "run")
            + "\n");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "problem", "method", "measure", "paper", "printed", "ours", "shifted", "uniform",
            "reached", "chaos"));
    findings.forEach(finding -> rows.add(cells(finding)));
    TextTable.print(out, rows);
    out.println();
    paper.notes().forEach(note -> out.println("- " + note));
    out.println();
  }

  private static List<String> cells(Finding finding) {
    Claim claim = finding.claim();
    List<String> cells =
        new ArrayList<>(List.of(claim.problem(), claim.method(), claim.measure().name()));
    cells.add(shown(claim.paper(), claim.paper()));
    for (Variant variant : Variant.values()) {
      cells.add(shown(finding.figure(variant), claim.paper()));
    }
    cells.add(verdict(finding));
    cells.add(finding.chaos().map(ReproductionReport::lowerCase).orElse(""));
    return cells;
  }

  /** With more digits where few would not tell a figure from the paper's. */
  private static String shown(double figure, double papers) {
    if (!Double.isFinite(figure)) {
      return Double.isNaN(figure) ? "" : "never";
    } else if (Math.abs(figure) >= 100 && Math.abs(figure) < 1e5) {
      return Long.toString(Math.round(figure));
    }
    boolean close = Math.abs(figure - papers) <= 0.01 * Math.abs(papers);
    return Numbers.rounded(figure, close ? 2 * DIGITS : DIGITS);
  }

  private static String verdict(Finding finding) {
    if (finding.claim().experiment() == null) {
      return "cannot be run";
    }
    boolean shifted = finding.reached(Variant.SHIFTED).orElse(false);
    return finding
        .reached(Variant.OURS)
        .map(
            centred ->
                centred ? (shifted ? "yes" : "centred only") : shifted ? "shifted only" : "no")
        .orElse("");
  }

  public Map<String, Object> asJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("method", paper.method());
    json.put("citation", paper.citation());
    json.put("runs", runs);
    json.put("rows", findings.stream().map(ReproductionReport::asJson).toList());
    json.put("notes", paper.notes());
    return json;
  }

  private static Map<String, Object> asJson(Finding finding) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("problem", finding.claim().problem());
    row.put("method", finding.claim().method());
    row.put("measure", finding.claim().measure().name());
    row.put("paper", finding.claim().paper());
    for (Variant variant : Variant.values()) {
      row.put(lowerCase(variant), finding.figure(variant));
    }
    row.put("reached", finding.reached(Variant.OURS).orElse(null));
    row.put("reached_shifted", finding.reached(Variant.SHIFTED).orElse(null));
    row.put("chaos", finding.chaos().map(ReproductionReport::lowerCase).orElse(null));
    return row;
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
