package io.chaoswarm.formula.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that formulas read, which tell a table's reader what to look for. */
public final class ColumnUses {
  /** What the formulas of a fit call their row. */
  static final String ROW = "r";

  /** Such as "e", "Unit price" and "Rate [umol/min]". */
  private static final Pattern HEADING =
      Pattern.compile("([\\p{L}_][\\p{L}\\p{N}_]*+)[\\p{L}\\p{N}_ ]*+(?:\\(.*\\)|\\[.*])?");

  private final Map<String, Set<String>> names = new HashMap<>();
  private final Map<String, Set<Integer>> numbers = new HashMap<>();
  private final Set<String> matrices = new HashSet<>();
  private final Map<String, Let> functions = new HashMap<>();
  private final Set<String> states = new HashSet<>();

  /** Each function that has been followed, with the tables of its arguments. */
  private final Set<List<Object>> followed = new HashSet<>();

  private final Deque<Runnable> pending = new ArrayDeque<>();
  private boolean following;

  /** The names that loops over experiments give to tables' rows, which lets see too. */
  private final Map<String, String> experiments = new HashMap<>();

  /** Takes note of what lets and simulations read. */
  public ColumnUses(List<Let> lets, List<Equations> simulations) {
    lets.stream()
        .filter(let -> let.parameters != null)
        .forEach(let -> functions.put(Scope.canonical(let.name), let));
    for (Equations each : simulations) {
      each.starts().keySet().forEach(name -> states.add(Scope.canonical(name)));
      Optional.ofNullable(each.experiments())
          .ifPresent(
              loop ->
                  enter(
                      loop.origin().get(() -> Parser.parseClause(new Source(loop.text()))),
                      experiments,
                      name -> {}));
    }
    for (Equations each : simulations) {
      Stream.of(
              List.of(each.extent()),
              Stream.ofNullable(each.from()).toList(),
              each.starts().values(),
              each.changes().values())
          .flatMap(Collection::stream)
          .forEach(formula -> formula.origin().run(() -> add(formula.text())));
    }
    lets.stream()
        .filter(let -> let.parameters == null)
        .forEach(let -> let.syntax().forEach(formula -> visit(formula, experiments, name -> {})));
  }

  /** Takes note of a formula, or throws {@link IllegalArgumentException} if it does not parse. */
  public void add(String formula) {
    visit(Parser.parseConstraint(new Source(formula)), experiments, name -> {});
  }

  /**
   * The same for a formula of one row of a table, in which each name that is not known is a column.
   * In place of a formula, it may be a column's heading as the file has it.
   *
   * @return those names
   */
  public List<String> addOfRow(
      String formula, String table, Predicate<String> known, boolean isHeading) {
    String key = Scope.canonical(table);
    Set<String> columns = new LinkedHashSet<>();
    Matcher heading = HEADING.matcher(Scope.canonical(formula.strip()));
    if (isHeading
        || (heading.matches() && !startsFormula(heading.group(1), known.or(states::contains)))) {
      columns.add(Scope.canonical(formula.strip()));
    } else {
      visit(
          Parser.parse(new Source(formula)),
          known.test(ROW) ? Map.of() : Map.of(ROW, key),
          columns::add);
      columns.removeIf(known.or(Scope::isConstant));
    }
    names.computeIfAbsent(key, first -> new LinkedHashSet<>()).addAll(columns);
    return List.copyOf(columns);
  }

  private static boolean startsFormula(String word, Predicate<String> known) {
    return known.test(word)
        || word.equals(ROW)
        || Operators.FUNCTIONS.contains(word)
        || Lexer.KEYWORDS.contains(word)
        || Hints.isForeignFunction(word);
  }

  /** The built-in constants that a formula reads, such as {@code e}. */
  public static List<String> constantsOf(String formula) {
    List<String> free = new ArrayList<>();
    new ColumnUses(List.of(), List.of())
        .visit(Parser.parse(new Source(formula)), Map.of(), free::add);
    return free.stream().filter(Scope::isConstant).toList();
  }

  public List<String> namesOf(String table) {
    return List.copyOf(names.getOrDefault(Scope.canonical(table), Set.of()));
  }

  /** The columns of a table that formulas read by number, counted from 1. */
  public List<Integer> numbersOf(String table) {
    return List.copyOf(numbers.getOrDefault(Scope.canonical(table), Set.of()));
  }

  /** Whether any cell may be read, by indices. */
  public boolean isMatrix(String table) {
    return matrices.contains(Scope.canonical(table));
  }

  static boolean isColumnNumber(Syntax index) {
    return index instanceof Syntax.Literal literal
        && literal.value() >= 1
        && literal.value() == (int) literal.value();
  }

  /** The counter of a loop over anything but a table maps to no table's name. */
  private void visit(Syntax syntax, Map<String, String> tableOfRow, Consumer<String> free) {
    if (syntax instanceof Syntax.Loop loop) {
      Map<String, String> inner = new HashMap<>(tableOfRow);
      loop.clauses().forEach(clause -> enter(clause, inner, free));
      visit(loop.term(), inner, free);
      return;
    } else if (syntax instanceof Syntax.Call call && functions.containsKey(call.function())) {
      follow(
          functions.get(call.function()),
          call.arguments().stream().map(each -> tableOf(each, tableOfRow)).toList());
    } else if (syntax instanceof Syntax.Cell cell) {
      names
          .computeIfAbsent(
              tableOfRow.getOrDefault(cell.row(), cell.row()), first -> new LinkedHashSet<>())
          .add(cell.column().name());
    } else if (syntax instanceof Syntax.Element element) {
      String table = tableOfRow.get(element.name());
      Syntax index = element.indices().get(0);
      if (table != null && isColumnNumber(index)) {
        numbers
            .computeIfAbsent(table, first -> new LinkedHashSet<>())
            .add((int) ((Syntax.Literal) index).value());
      } else if (table != null || element.indices().size() > 1) {
        matrices.add(table == null ? element.name() : table);
      }
    } else if (syntax instanceof Syntax.Name name
        && (name.name().equals(ROW) || !tableOfRow.containsKey(name.name()))) {
      free.accept(name.name());
    }
    syntax.parts().forEach(part -> visit(part, tableOfRow, free));
  }

  private void enter(Syntax.Clause clause, Map<String, String> tableOfRow, Consumer<String> free) {
    clause.ends().forEach(end -> visit(end, tableOfRow, free));
    tableOfRow.put(
        clause.name().name(), clause.to() == null ? tableOf(clause.from(), tableOfRow) : "");
  }

  private static String tableOf(Syntax syntax, Map<String, String> tableOfRow) {
    return syntax instanceof Syntax.Name name
        ? tableOfRow.getOrDefault(name.name(), name.name())
        : "";
  }

  /** A function reads the columns of the rows and tables that it is given. */
  private void follow(Let function, List<String> tables) {
    List<String> parameters = Objects.requireNonNull(function.parameters);
    if (parameters.size() == tables.size() && followed.add(List.of(function, tables))) {
      Map<String, String> inner = new HashMap<>(experiments);
      IntStream.range(0, tables.size()).forEach(k -> inner.put(parameters.get(k), tables.get(k)));
      pending.add(() -> function.syntax().forEach(formula -> visit(formula, inner, name -> {})));
    }
    // Use a queue instead of recursion, since functions may nest deeply.
    if (!following) {
      following = true;
      while (!pending.isEmpty()) {
        pending.remove().run();
      }
      following = false;
    }
  }
}
