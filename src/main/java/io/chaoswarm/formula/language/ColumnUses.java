package io.chaoswarm.formula.language;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the columns that formulas read, which tell a table's reader what to look for. */
public final class ColumnUses {
  private final Map<String, Set<String>> byTable = new HashMap<>();

  /** Takes note of a formula, or throws {@link IllegalArgumentException} if it does not parse. */
  public void add(String formula) {
    visit(Parser.parse(new Source(formula)), Map.of());
  }

  public List<String> of(String table) {
    return List.copyOf(byTable.getOrDefault(Scope.canonical(table), Set.of()));
  }

  private void visit(Syntax syntax, Map<String, String> tableOfRow) {
    if (syntax instanceof Syntax.Cell cell) {
      String table = tableOfRow.get(cell.row());
      if (table != null) {
        byTable.computeIfAbsent(table, name -> new LinkedHashSet<>()).add(cell.column().name());
      }
    } else if (syntax instanceof Syntax.Element element) {
      visit(element.index(), tableOfRow);
    } else if (syntax instanceof Syntax.Prefix prefix) {
      visit(prefix.operand(), tableOfRow);
    } else if (syntax instanceof Syntax.Chain chain) {
      visit(chain.first(), tableOfRow);
      chain.links().forEach(link -> visit(link.operand(), tableOfRow));
    } else if (syntax instanceof Syntax.Call call) {
      call.arguments().forEach(argument -> visit(argument, tableOfRow));
    } else if (syntax instanceof Syntax.Loop loop) {
      Map<String, String> inner = new HashMap<>(tableOfRow);
      for (Syntax.Clause clause : loop.clauses()) {
        Stream.of(clause.from(), clause.to())
            .filter(Objects::nonNull)
            .forEach(end -> visit(end, inner));
        inner.remove(clause.name().name());
        if (clause.to() == null && clause.from() instanceof Syntax.Name table) {
          inner.put(clause.name().name(), table.name());
        }
      }
      visit(loop.term(), inner);
    }
  }
}
