package io.chaoswarm.text;

import io.chaoswarm.support.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A value in a TOML file, which knows its key and line for the sake of messages. */
public record TomlEntry(String file, int line, String key, Object value) {

  /**
   * Tries each encoding that the file may have, and returns the first reading without a mistake.
   */
  public static <T> T read(Path path, Function<TomlEntry, T> reader) {
    List<IllegalArgumentException> mistakes = new ArrayList<>();
    for (String text : WholeText.readings(TextFile.of(path))) {
      try {
        return reader.apply(parse(path.toString(), text));
      } catch (IllegalArgumentException e) {
        mistakes.add(e);
      }
    }
    throw mistakes.get(0);
  }

  public static TomlEntry parse(String file, String text) {
    TomlParseResult root;
    try {
      root = Toml.parse(LenientToml.mended(text));
    } catch (StackOverflowError e) {
      throw new Origin(file).mistake("brackets nest too deeply");
    }
    if (root.hasErrors()) {
      int line = root.errors().get(0).position().line();
      String shown = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
      throw new Origin(file + ", line " + line)
          .mistake(
              "this is not valid TOML: "
                  + Names.printable(String.valueOf(root.errors().get(0).getMessage()))
                  + "\n  "
                  + Names.printable(shown)
                  + LenientToml.advice(shown));
    }
    return new TomlEntry(file, 0, "", root);
  }

  public Origin origin() {
    return new Origin(line == 0 ? file : file + ", line " + line);
  }

  public IllegalArgumentException mustBe(String what) {
    return origin().mistake("'" + key + "' must be " + what);
  }

  public boolean isTable() {
    return value instanceof TomlTable;
  }

  public boolean isList() {
    return value instanceof TomlArray;
  }

  /** A table's entries, in the order of the file. */
  public List<TomlEntry> entries() {
    if (!(value instanceof TomlTable table)) {
      throw mustBe("a table, which starts with a line [" + key + "]");
    }
    Function<String, TomlPosition> position =
        name -> Objects.requireNonNull(table.inputPositionOf(List.of(name)));
    return table.keySet().stream()
        .sorted(
            Comparator.comparing(
                position,
                Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column)))
        .map(
            name ->
                new TomlEntry(
                    file,
                    position.apply(name).line(),
                    name,
                    Objects.requireNonNull(table.get(List.of(name)))))
        .toList();
  }

  /** A table's entries by key, when only these keys are allowed. */
  public Map<String, TomlEntry> entries(List<String> known) {
    Map<String, TomlEntry> byKey = new LinkedHashMap<>();
    for (TomlEntry entry : entries()) {
      if (!known.contains(entry.key)) {
        throw entry.origin().mistake(Names.unknown("key", Names.printable(entry.key), known));
      }
      byKey.put(entry.key, entry);
    }
    return byKey;
  }

  /** A list's elements; any other value counts as a list of one. */
  public List<TomlEntry> elements() {
    if (!(value instanceof TomlArray list)) {
      return List.of(this);
    }
    return IntStream.range(0, list.size())
        .mapToObj(
            i ->
                new TomlEntry(
                    file, Objects.requireNonNull(list.inputPositionOf(i)).line(), key, list.get(i)))
        .toList();
  }

  /** One of this table's entries, which must be there. */
  public TomlEntry required(Map<String, TomlEntry> entries, String name) {
    TomlEntry entry = entries.get(name);
    if (entry == null) {
      throw origin().mistake("'" + key + "' needs the key '" + name + "'");
    }
    return entry;
  }

  /** Whether it is a list of lists. */
  public boolean isMatrix() {
    return isList() && elements().stream().anyMatch(TomlEntry::isList);
  }

  /** The elements of a list, or those of a matrix row by row. */
  public List<TomlEntry> leaves() {
    if (isMatrix()
        && elements().stream()
                .map(row -> row.isList() ? row.elements().size() : 0)
                .distinct()
                .count()
            > 1) {
      throw mustBe("a list of rows that are all equally long");
    }
    return elements().stream().flatMap(row -> row.elements().stream()).toList();
  }

  /** Applies an optional key to an immutable value. */
  public static <T, V> T applied(
      T target,
      @Nullable TomlEntry entry,
      Function<TomlEntry, V> read,
      BiFunction<T, V, T> change) {
    if (entry == null) {
      return target;
    }
    V value = read.apply(entry);
    return entry.origin().get(() -> change.apply(target, value));
  }

  public String text(String what) {
    if (value instanceof String text) {
      return text;
    }
    throw mustBe(what + " in quotes");
  }

  /** A text, or an integer as text. A decimal needs quotes, or 1.1 and 1.10 would be the same. */
  public String textOrWhole() {
    return value instanceof Long whole ? whole.toString() : text("a whole number, or a text");
  }

  public double number() {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw mustBe("made of numbers, without quotes");
  }

  public double[] numbers() {
    return elements().stream().mapToDouble(TomlEntry::number).toArray();
  }

  public int whole() {
    if (value instanceof Number number && number.doubleValue() == number.intValue()) {
      return number.intValue();
    }
    throw mustBe("a whole number below 2^31");
  }

  public boolean truth() {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw mustBe("true or false");
  }

  /** A whole number, which may be written as 1e6. */
  public long large() {
    if (value instanceof Long number) {
      return number;
    } else if (value instanceof Double number
        && number == Math.rint(number)
        && Math.abs(number) < 0x1p62) {
      return number.longValue();
    }
    throw mustBe("a whole number");
  }
}
