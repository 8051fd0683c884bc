package io.chaoswarm.problem;

import io.chaoswarm.problem.model.Groups;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Readouts;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.support.Digests;
import io.chaoswarm.support.Names;
import io.chaoswarm.table.DataTable;
import io.chaoswarm.table.RowGroups;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Splits a table by a column's values, and stacks the groups that one program can serve. */
final class Grouping implements Groups {
  /** If none of the first this many groups compiles, the problem is at fault, not their data. */
  private static final int MOST_TRIED = 50;

  /** A cap on the size of a stack, so that it fits a device's indices and a small heap. */
  private static final int MOST_ROWS = 1 << 22;

  private final Compilation compilation;
  private final Definition.Part<Definition.Each> each;
  private final DataTable data;
  private final RowGroups groups;
  private List<Span> spans = List.of();

  Grouping(Compilation compilation, Definition.Part<Definition.Each> each) {
    this.compilation = compilation;
    this.each = each;
    DataTable table = compilation.tables().get(each.value().table());
    if (table == null) {
      throw each.origin()
          .mistake(Names.unknown("table", each.value().table(), compilation.tables().keySet()));
    }
    data = table;
    groups = Objects.requireNonNull(table.groups());
  }

  /** The model of the first group that compiles. It represents all, and carries their list. */
  Model model() {
    int sound =
        IntStream.range(0, names().size())
            .filter(group -> groups.flaw(group).isEmpty())
            .limit(MOST_TRIED)
            .filter(group -> of(List.of(group)).flaw().isEmpty())
            .findFirst()
            .orElse(0);
    Model first = model(sound);
    if (first.columns().objectives() > 1) {
      throw each.origin()
          .mistake("each takes one objective, since it gives one row for each group");
    }
    spans = first.variables().spans();
    Readouts own = first.readouts();
    return first
        .named(compilation.name())
        .with(new Readouts(own.lets(), own.constraints(), own.fit(), own.stepCheck(), this));
  }

  private Compilation of(List<Integer> members) {
    return compilation.with(
        each.value().table(),
        data.select(members.stream().map(groups::rows).flatMapToInt(Arrays::stream).toArray()));
  }

  @Override
  public String column() {
    return each.value().column();
  }

  @Override
  public List<String> names() {
    return groups.names();
  }

  @Override
  public String digest() {
    return Digests.of(
        out -> {
          out.write(String.join("\n", names()).getBytes(StandardCharsets.UTF_8));
          ByteBuffer sizes = ByteBuffer.allocate(Integer.BYTES * names().size());
          IntStream.range(0, names().size())
              .forEach(group -> sizes.putInt(Arrays.hashCode(groups.rows(group))));
          out.write(sizes.array());
          for (DataTable table : new TreeMap<>(compilation.tables()).values()) {
            out.write(
                table.allValues().stream()
                    .map(Arrays::hashCode)
                    .toList()
                    .toString()
                    .getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  @Override
  public Model model(int group) {
    if (!groups.flaw(group).isEmpty()) {
      throw new IllegalArgumentException(groups.flaw(group));
    }
    return of(List.of(group))
        .model()
        .named(compilation.name() + ", " + column() + " " + Names.printable(names().get(group)));
  }

  @Override
  public void forEachStack(Consumer<Stack> visitor, BiConsumer<Integer, String> failed) {
    Map<Integer, List<Integer>> bySize = new LinkedHashMap<>();
    for (int group = 0; group < names().size(); group++) {
      if (groups.flaw(group).isEmpty()) {
        bySize.computeIfAbsent(groups.rows(group).length, size -> new ArrayList<>()).add(group);
      } else {
        failed.accept(group, groups.flaw(group));
      }
    }
    bySize.forEach(
        (size, members) -> {
          int most = Math.max(1, MOST_ROWS / size);
          for (int first = 0; first < members.size(); first += most) {
            stack(members.subList(first, Math.min(members.size(), first + most)), visitor, failed);
          }
        });
  }

  /**
   * Times, indices and bounds must be constants, so groups that differ in those are stacked apart.
   */
  private void stack(
      List<Integer> members, Consumer<Stack> visitor, BiConsumer<Integer, String> failed) {
    Model model;
    try {
      model = of(members).stacking(members.size()).model();
    } catch (IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage());
      Collection<List<Integer>> parts = partsOf(members);
      if (parts.size() == 1) {
        members.forEach(group -> failed.accept(group, cause));
      } else {
        parts.forEach(part -> stack(part, visitor, failed));
      }
      return;
    }
    List<Span> own = model.variables().spans();
    if (own.subList(0, own.size() - 1).equals(spans)) {
      visitor.accept(new Stack(members, model));
    } else {
      members.forEach(
          group ->
              failed.accept(group, "its variables have other sizes than those of the first group"));
    }
  }

  /** Splits groups by the column with the fewest distinct contents, if any column differs. */
  private Collection<List<Integer>> partsOf(List<Integer> members) {
    Map<Integer, List<double[]>> columns = new HashMap<>();
    members.forEach(group -> columns.put(group, data.select(groups.rows(group)).allValues()));
    return IntStream.range(0, data.allValues().size())
        .mapToObj(
            column ->
                members.stream()
                    .collect(
                        Collectors.groupingBy(
                            group ->
                                DoubleBuffer.wrap(
                                    Objects.requireNonNull(columns.get(group)).get(column)),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values())
        .filter(parts -> parts.size() > 1)
        .min(Comparator.comparingInt(Collection::size))
        .orElse(List.of(members));
  }
}
