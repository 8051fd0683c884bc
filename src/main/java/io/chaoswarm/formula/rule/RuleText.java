package io.chaoswarm.formula.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A rule as its author wrote it. Equal texts share their compiled forms. */
public final class RuleText {
  private static final int MOST_LINES = 500;

  public static final RuleText EMPTY =
      new RuleText(List.of(), List.of(), BoundaryHandling.REFLECT, false);

  /** In the order of evaluation. */
  public final List<Line> lines;

  /** The names that last from one iteration to the next. */
  public final List<String> memory;

  public final BoundaryHandling wall;

  /** Whether a particle keeps its old position unless the new one is no worse. */
  public final boolean greedy;

  /** The condition on the particles that move, which follows the lines of [particle]. */
  public final @Nullable Line only;

  /** The section that assigns each memory, perhaps in another phase; [step] if it is absent. */
  private final Map<String, Section> sections = new HashMap<>();

  private final List<@Nullable Object> parts;
  private final int hash;

  public RuleText(List<Line> lines, List<String> memory, BoundaryHandling wall, boolean greedy) {
    this(lines, memory, wall, greedy, null, lines);
  }

  /** One of several rules that share memories; {@code ofAll} holds the lines of all of them. */
  RuleText(
      List<Line> lines,
      List<String> memory,
      BoundaryHandling wall,
      boolean greedy,
      @Nullable Line only,
      List<Line> ofAll) {
    if (lines.size() > MOST_LINES) {
      throw lines.get(MOST_LINES).origin().mistake("a rule has at most " + MOST_LINES + " lines");
    }
    this.lines = lines.stream().sorted(Comparator.comparing(Line::section)).toList();
    this.memory = List.copyOf(memory);
    this.wall = wall;
    this.greedy = greedy;
    this.only = only;
    ofAll.stream()
        .filter(line -> memory.contains(line.name()))
        .forEach(line -> sections.putIfAbsent(line.name(), line.section()));
    parts = Arrays.asList(this.lines, this.memory, wall, greedy, only, sections);
    hash = parts.hashCode();
  }

  public RuleText with(Section section, String... equations) {
    List<Line> more = new ArrayList<>(lines);
    for (String equation : equations) {
      more.add(Line.parse(section, equation));
    }
    return new RuleText(more, memory, wall, greedy);
  }

  /** Whether the swarm, each particle or each coordinate keeps a memory. */
  Section sectionOf(String kept) {
    return sections.getOrDefault(kept, Section.STEP);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RuleText that && hash == that.hash && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
