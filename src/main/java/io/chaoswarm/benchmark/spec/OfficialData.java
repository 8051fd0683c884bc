package io.chaoswarm.benchmark.spec;

import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Resources;
import io.chaoswarm.text.TextFile;
import io.chaoswarm.text.WholeText;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads the files in which a suite's authors publish its shifts and matrices. Two suites
 * use the same names for other numbers, so a file is known by a checksum of its numbers, which
 * holds however they are laid out.
 */
public final class OfficialData {
  private static final String VARIABLE = "CHAOSWARM_DATA";
  private static final int DEEPEST = 6;

  /** Lets numbers that were saved again with 15 digits pass. */
  private static final double TOLERANCE = 1e-13;

  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\"\\u00A0\\u001A]+");

  private final SuiteMember member;
  private final String source;
  private final @Nullable Path folder;
  private final List<Path> read = new ArrayList<>();
  private final Properties checksums = new Properties();

  /**
   * For one function.
   *
   * @param source where the files are published
   */
  public OfficialData(SuiteMember member, String source, Builtin.Choice choice) {
    this.member = member;
    this.source = source;
    folder = choice.data() == null ? usualFolder() : choice.data();
    try {
      checksums.load(new StringReader(Resources.text("checksums.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The folder that the environment names, if any. */
  public static @Nullable Path usualFolder() {
    String name = System.getenv(VARIABLE);
    return name == null || name.isBlank() ? null : Path.of(name);
  }

  /** The files that have been read. */
  public List<Path> files() {
    return List.copyOf(read);
  }

  /** The first numbers of a file. */
  public double[] numbers(String name, int count) {
    if (folder == null) {
      throw refusal(
          "its file "
              + name
              + " is not part of Chaoswarm; name its folder with --data, a study's 'data' or "
              + VARIABLE);
    } else if (!Files.isDirectory(folder)) {
      throw refusal("there is no folder " + folder + " to find " + name + " in");
    }
    Path likeliest = read.isEmpty() ? folder.resolve(name) : read.get(0).resolveSibling(name);
    // A file without a checksum is trusted only in the folder of those already read.
    boolean beside = !read.isEmpty() && checksumOf(name) == null;
    List<String> faults = new ArrayList<>();
    double[] numbers = Files.exists(likeliest) ? tried(likeliest, name, count, faults) : null;
    if (numbers != null) {
      return numbers;
    }
    for (Path file : beside ? List.<Path>of() : named(folder, name)) {
      numbers = file.equals(likeliest) ? null : tried(file, name, count, faults);
      if (numbers != null) {
        return numbers;
      }
    }
    throw refusal(
        !faults.isEmpty()
            ? faults.get(0)
            : beside
                ? "the file " + likeliest + " is missing"
                : "the file " + name + " is neither in " + folder + " nor in a subfolder");
  }

  /** A square matrix from those numbers, which follow each other row by row. */
  public static Matrix matrix(double[] numbers, int index, int size) {
    return Matrix.of(size, (row, column) -> numbers[(index * size + row) * size + column]);
  }

  /** Reads {@code count} permutations, which are 1-based in the file, as 0-based ones. */
  public int[][] permutations(String name, int count, int size) {
    double[] numbers = numbers(name, count * size);
    int[][] permutations = new int[count][size];
    for (int k = 0; k < count; k++) {
      double[] part = Arrays.copyOfRange(numbers, k * size, (k + 1) * size);
      Arrays.setAll(permutations[k], i -> (int) part[i] - 1);
      Arrays.sort(part);
      if (IntStream.range(0, size).anyMatch(i -> part[i] != i + 1)) {
        throw refusal(
            read.get(read.size() - 1) + " does not hold each number from 1 to " + size + " once");
      }
    }
    return permutations;
  }

  /**
   * The files with a name under a root. Those in a folder named after the suite come first, since
   * their faults are the ones worth reporting.
   */
  private List<Path> named(Path root, String name) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          DEEPEST,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && file.endsWith(name)) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw refusal("cannot search " + root + " for " + name + ": " + Failures.describe(e));
    }
    String mark = member.suite().replace("cec", "");
    found.sort(
        Comparator.comparing((Path file) -> !root.relativize(file).toString().contains(mark))
            .thenComparing(Comparator.naturalOrder()));
    return found;
  }

  private double @Nullable [] tried(Path file, String name, int count, List<String> faults) {
    try {
      double[] numbers = parse(file, count);
      String checksum = checksumOf(name);
      if (checksum != null && !matches(numbers, Double.parseDouble(checksum))) {
        throw new IllegalArgumentException(
            file
                + " holds other numbers than the official file: it was changed, or is of another"
                + " suite");
      }
      read.add(file);
      return numbers;
    } catch (IllegalArgumentException fault) {
      faults.add(fault.getMessage());
      return null;
    }
  }

  private @Nullable String checksumOf(String name) {
    return checksums.getProperty(member.suite() + "/" + name);
  }

  /** The checksum weighs number k, from 0, by 1 + (k mod 97) / 97. */
  private static boolean matches(double[] numbers, double checksum) {
    double sum =
        IntStream.range(0, numbers.length).mapToDouble(k -> numbers[k] * (1 + k % 97 / 97.0)).sum();
    return Math.abs(sum - checksum) <= TOLERANCE * Arrays.stream(numbers).map(Math::abs).sum();
  }

  private static double[] parse(Path file, int count) {
    double[] numbers = new double[count];
    int found = 0;
    String[] lines = WholeText.readings(TextFile.of(file)).get(0).split("\n", -1);
    for (int line = 0; line < lines.length && found < count; line++) {
      for (String word : SEPARATORS.split(lines[line], -1)) {
        if (!word.isEmpty() && found < count) {
          numbers[found] = Numbers.parse(word);
          if (!Double.isFinite(numbers[found++])) {
            String start = Names.printable(word.substring(0, Math.min(word.length(), 30)));
            throw new IllegalArgumentException(
                file + ", line " + (line + 1) + ", has '" + start + "' where a number is due");
          }
        }
      }
    }
    if (found < count) {
      throw new IllegalArgumentException(
          file
              + " is cut short: it has "
              + Numbers.counted(found, "number")
              + ", not "
              + Numbers.grouped(count));
    }
    return numbers;
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException(
        member.name()
            + ": "
            + cause
            + ". The official data is published at "
            + source
            + "; the generated instance "
            + member.name()
            + ":1 needs no file");
  }
}
