package io.chaoswarm.run;

import io.chaoswarm.problem.GroupResult;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.WholeFile;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The groups that are done, a line for each, so that an interrupted job goes on where it was.
 * Numbers are their bits in hexadecimal, and a last line without its end was cut off.
 */
final class GroupJournal implements Closeable {
  private static final String MARK = "Chaoswarm groups 1\t";
  private static final long FLUSH_NANOS = 1_000_000_000;

  final long seed;
  private final Writer file;
  private long flushedAt = System.nanoTime();

  /**
   * Hands over what it holds of the same job. Any other file is kept under another name.
   *
   * @param stated the user's seed, or null to go on with the journal's or else with the drawn one
   */
  GroupJournal(
      Path path,
      String identity,
      @Nullable Long stated,
      long drawn,
      List<String> names,
      BiConsumer<Integer, GroupResult> done)
      throws IOException {
    String head = MARK + identity + "\t";
    String text =
        Files.isRegularFile(path)
            ? new String(Files.readAllBytes(path), StandardCharsets.UTF_8)
            : "";
    text = text.substring(0, text.lastIndexOf('\n') + 1);
    String first = text.lines().findFirst().orElse("");
    boolean same = first.matches(Pattern.quote(head) + (stated == null ? "-?\\d{1,19}" : stated));
    seed =
        same
            ? Long.parseLong(first.substring(head.length()))
            : Objects.requireNonNullElse(stated, drawn);
    StringBuilder sound = new StringBuilder(head + seed + "\n");
    if (same) {
      text.lines()
          .skip(1)
          .filter(line -> read(line, names, done))
          .forEach(line -> sound.append(line).append('\n'));
    } else {
      OutputFile.makeWay(path, "the progress of this job", in -> false);
    }
    WholeFile.write(path, sound.toString());
    file =
        new BufferedWriter(
            new OutputStreamWriter(
                new FileOutputStream(path.toFile(), true), StandardCharsets.UTF_8));
  }

  /** A damaged line's group is solved again. */
  private static boolean read(
      String line, List<String> names, BiConsumer<Integer, GroupResult> done) {
    String[] cells = line.split("\t", -1);
    int end = line.lastIndexOf('\t');
    if (end < 0 || !line.substring(end + 1).equals(checksum(line.substring(0, end)))) {
      return false;
    }
    int group = Integer.parseInt(cells[0]);
    List<Double> scores = numbers(cells[2]);
    done.accept(
        group,
        new SolvedGroup(
            names.get(group),
            scores.get(0),
            scores.get(1),
            numbers(cells[3]),
            numbers(cells[4]),
            Long.parseLong(cells[1]),
            cells[5]));
    return true;
  }

  private static String checksum(String line) {
    return Integer.toHexString(line.hashCode());
  }

  private static List<Double> numbers(String cell) {
    return cell.isEmpty()
        ? List.of()
        : Arrays.stream(cell.split(" ", -1))
            .map(bits -> Double.longBitsToDouble(Long.parseUnsignedLong(bits, 16)))
            .toList();
  }

  private static String text(List<Double> numbers) {
    return numbers.stream()
        .map(number -> Long.toHexString(Double.doubleToLongBits(number)))
        .collect(Collectors.joining(" "));
  }

  void add(int group, GroupResult result) throws IOException {
    String line =
        String.join(
            "\t",
            String.valueOf(group),
            String.valueOf(result.evaluations()),
            text(List.of(result.value(), result.violation())),
            text(result.position()),
            text(result.standardErrors()),
            result.note());
    file.write(line + "\t" + checksum(line) + "\n");
    if (System.nanoTime() - flushedAt >= FLUSH_NANOS) {
      flushedAt = System.nanoTime();
      file.flush();
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
