package io.chaoswarm.text;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx file, whose sheets are streamed. Only this class needs the optional library. */
final class Workbook {
  /** Unpacked. The texts of all sheets are held in memory, and the rest only passes through. */
  private static final long MOST_BYTES = 1L << 31;

  private static final long MOST_HELD_BYTES = 1L << 28;

  /** What a number format shows as it is: quoted and escaped texts, colours and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[+-]");

  private static final Pattern DATE = Pattern.compile("[yd]|mmm");
  private static final Pattern CLOCK = Pattern.compile("[hs]");
  private static final long MILLIS_A_DAY = 86_400_000;
  private static final String STRICT_LINKS =
      "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL_LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final String name;
  private final Path path;
  private final Map<String, Boolean> visible = new LinkedHashMap<>();
  private final Map<String, String> plainFormats = new HashMap<>();
  private boolean hasStyles;
  private boolean isStrict;

  /** The archive as the library can read it, if that differs from the file. */
  private byte @Nullable [] mended;

  Workbook(String name, Path path) {
    this.name = name;
    this.path = path;
    try {
      checkSize();
      mended = isStrict ? inUsualForm() : null;
      try (ReadableWorkbook book = open()) {
        book.getSheets()
            .forEach(
                sheet ->
                    visible.put(sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE));
      }
    } catch (Refusal e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  private ReadableWorkbook open() throws IOException {
    ReadingOptions options = new ReadingOptions(hasStyles, false);
    return mended == null
        ? new ReadableWorkbook(path.toFile(), options)
        : new ReadableWorkbook(new ByteArrayInputStream(mended), options);
  }

  /** Strict OOXML has other names for its links, and dates as texts. The library knows neither. */
  private byte[] inUsualForm() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(path.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          if (hasLinks(entry)) {
            out.write(
                latin(in).replace(STRICT_LINKS, USUAL_LINKS).getBytes(StandardCharsets.ISO_8859_1));
          } else {
            (entry.getName().contains("worksheets/") ? new IsoDateMask(in) : in).transferTo(out);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static boolean hasLinks(ZipEntry entry) {
    return entry.getName().matches(".*workbook\\.xml(\\.rels)?");
  }

  private static String latin(InputStream in) throws IOException {
    return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
  }

  /** Measures the size by unpacking, since the sizes that an archive states may be false. */
  private void checkSize() throws IOException {
    long total = 0;
    long held = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(path.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        hasStyles |= entry.getName().endsWith("styles.xml");
        boolean streamed = entry.getName().matches(".*(worksheets|media|drawings|embeddings)/.*");
        try (IsoDateMask in = new IsoDateMask(zip.getInputStream(entry))) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            held += streamed ? 0 : count;
            if (total > MOST_BYTES || held > MOST_HELD_BYTES) {
              throw new Refusal(
                  name
                      + " unpacks to more than the limit of "
                      + (total > MOST_BYTES
                          ? Numbers.bytes((double) MOST_BYTES)
                          : Numbers.bytes((double) MOST_HELD_BYTES) + " for its texts")
                      + "; save it as CSV");
            }
          }
          isStrict |= in.found && entry.getName().contains("worksheets/");
        }
        if (hasLinks(entry)) {
          try (InputStream in = zip.getInputStream(entry)) {
            isStrict |= latin(in).contains(STRICT_LINKS);
          }
        }
      }
    }
  }

  private IllegalArgumentException unreadable(Exception cause) {
    return new IllegalArgumentException(
        name
            + " is an archive, but no sound xlsx workbook ("
            + Names.printable(String.valueOf(cause.getMessage()))
            + "); save it as xlsx, CSV or plain text",
        cause);
  }

  /** Hidden ones are left out, unless all are. */
  List<String> sheets() {
    return visible.keySet().stream()
        .filter(sheet -> visible.getOrDefault(sheet, false) || !visible.containsValue(true))
        .toList();
  }

  /** The sheet of a name in any case, or else of a number from 1. */
  String sheetNamed(String wanted) {
    List<String> all = List.copyOf(visible.keySet());
    return Stream.concat(
            all.stream().filter(sheet -> sheet.strip().equalsIgnoreCase(wanted.strip())),
            all.stream().filter(sheet -> wanted.equals(String.valueOf(all.indexOf(sheet) + 1))))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name
                        + ": "
                        + Names.unknown(
                            "sheet",
                            Names.printable(wanted),
                            all.stream().map(Names::printable).toList())));
  }

  /** Hands over each row's number and cells, for as long as the visitor answers true. */
  void read(String sheetName, BiPredicate<Long, List<String>> visitor) {
    boolean visiting = false;
    try (ReadableWorkbook book = open()) {
      Sheet sheet = book.findSheet(sheetName).orElseThrow();
      try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
        boolean more = true;
        for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator();
            more && each.hasNext(); ) {
          org.dhatim.fastexcel.reader.Row row = each.next();
          List<String> cells = new ArrayList<>(row.getCellCount());
          row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
          visiting = true;
          more = visitor.test((long) row.getRowNum(), cells);
          visiting = false;
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    } catch (RuntimeException e) {
      throw visiting ? e : unreadable(e);
    }
  }

  /** A number with all its digits, unless its format shows it as a date or a time. */
  private String text(Cell cell) {
    String format = formatOf(cell);
    if (cell.getValue() instanceof String iso
        && CLOCK.matcher(format).find()
        && !DATE.matcher(format).find()) {
      // A time alone is written on the day that a workbook counts from.
      return iso.replaceFirst("^(1899-12-3[01]|1904-01-01)?T", "");
    } else if (!(cell.getValue() instanceof BigDecimal number)) {
      // A program may have written a formula that no spreadsheet has calculated yet.
      return cell.getValue() != null
          ? cell.getValue().toString()
          : cell.getFormula() == null ? "" : "=" + cell.getFormula();
    } else if (DATE.matcher(format).find()) {
      return cell.asDate().toString();
    } else if (!CLOCK.matcher(format).find() || number.signum() < 0) {
      // Write 1.234 as 1234e-3, so that its point cannot be read as a thousands separator.
      return number.scale() == 3 ? number.unscaledValue() + "e-3" : number.toString();
    } else {
      return clock(number);
    }
  }

  private static String clock(BigDecimal days) {
    long millis = Math.round(days.doubleValue() * MILLIS_A_DAY);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%03d",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis / 1000 % 60,
        millis % 1000);
  }

  /** The built-in formats of dates and times have numbers, and need not be spelled out. */
  private String formatOf(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if ((id >= 14 && id <= 17) || id == 22) {
      return "d";
    } else if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return "h";
    } else if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)) {
      // These East Asian and Thai formats show a date in one language and a time in another.
      return cell.getValue() instanceof BigDecimal days && days.doubleValue() < 1 ? "h" : "d";
    }
    return plainFormats.computeIfAbsent(
        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
        format -> LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""));
  }

  /** The workbook is sound, but too large. */
  private static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  /**
   * The library refuses strict OOXML's cells of the type "d". This gives them the type "e", whose
   * text it hands over as it is.
   */
  private static final class IsoDateMask extends FilterInputStream {
    private static final String BEFORE = " t=\"";
    private int matched;
    boolean found;

    IsoDateMask(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      for (int i = offset; i < offset + count; i++) {
        if (matched == BEFORE.length() && into[i] == 'd') {
          into[i] = 'e';
          found = true;
        }
        matched =
            matched < BEFORE.length() && into[i] == BEFORE.charAt(matched)
                ? matched + 1
                : into[i] == ' ' ? 1 : 0;
      }
      return count;
    }
  }
}
