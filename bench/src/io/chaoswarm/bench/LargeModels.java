package io.chaoswarm.bench;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Variable;
import io.chaoswarm.support.Numbers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What large matrices, loops of constraints and workbooks cost. */
final class LargeModels {
  private static final int ASSETS = 500;
  private static final double MIB = 0x1p20;

  private LargeModels() {}

  static void print() {
    Markdown.table("A quadratic form of " + ASSETS + " assets", "device", "over a rotated sphere");
    for (String device : List.of("opencl", "java")) {
      List<Contender> pair =
          Stream.of("quadratic", "rotation")
              .map(kind -> Contender.java(kind, true, OurPso.class, device, kind))
              .toList();
      List<Timing> timings = List.copyOf(Contender.race(pair, new Size(1024, ASSETS, 30)).values());
      Markdown.row(device, timings.get(0).seconds() / timings.get(1).seconds());
    }
    Markdown.table("From start to exit, for one evaluation", "problem", "seconds", "peak MiB");
    try {
      for (int count : List.of(10, 1000, 10_000, 100_000)) {
        measure(
            Numbers.counted(count, "looped constraint"),
            "minimize = 'sum(x)'\nsubject_to = ['x[i] <= x[i+1] for i in 1:%d']\nvariables.x = { size = %d, bounds = [0, 1], start = 0 }"
                .formatted(count, count + 1));
      }
      for (int rows : List.of(10, 100_000, 1_000_000)) {
        writeWorkbook(rows);
        measure(
            "a workbook of " + Numbers.counted(rows, "row"),
            """
            minimize = 'sum((r.y - a*r.t)^2 for r in d)'
            data.d = 'large.xlsx'
            variables.a = [0, 1]
            """);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Problem quadraticForm(int size) {
    RandomStream random = new RandomStream(1);
    return Problem.builder()
        .variable(Variable.of("w", 0, 1).size(size))
        .let(
            "cov", Stream.generate(() -> random.normals(size)).limit(size).toArray(double[][]::new))
        .minimize("sum(sum(w[i]*cov[i, j]*w[j] for j in 1:length(w)) for i in 1:length(w))")
        .build();
  }

  private static void measure(String name, String problem) throws IOException {
    Files.writeString(Path.of("large.toml"), problem);
    long start = System.nanoTime();
    double peak =
        Footprint.peakBytesOf(
            "run large.toml --algorithm pso --particles 16 --evaluations 1 --device java --seed 1");
    Markdown.row(name, Timing.secondsSince(start), peak / MIB);
  }

  private static void writeWorkbook(int rows) throws IOException {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                + type
                + "sheet.main+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + office
                + "'><sheets><sheet name='a' sheetId='1' r:id='s'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='s' Type='"
                + office
                + "/worksheet' Target='worksheets/a.xml'/></Relationships>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(Path.of("large.xlsx")));
        Writer out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
      zip.putNextEntry(new ZipEntry("xl/worksheets/a.xml"));
      out.write(
          "<worksheet><sheetData><row r='1'><c r='A1' t='str'><v>t</v></c><c r='B1'"
              + " t='str'><v>y</v></c></row>");
      for (int row = 2; row <= rows + 1; row++) {
        out.write(
            "<row r='%1$d'><c r='A%1$d'><v>%1$d</v></c><c r='B%1$d'><v>%2$s</v></c></row>"
                .formatted(row, Math.sqrt(row)));
      }
      out.write("</sheetData></worksheet>");
    }
  }
}
